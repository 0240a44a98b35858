package io.codecbind.bench.fuzz;

import io.codecbind.Codecs;
import io.codecbind.bench.Crowd;
import java.io.IOException;
import java.nio.file.Files;
import tools.jackson.databind.JsonNode;

/** Any bytes, as a document with every kind of node. */
public final class ReaderFuzzer {
  private ReaderFuzzer() {}

  /** Seeds the corpus with a valid document. */
  public static void fuzzerInitialize() throws IOException {
    Files.writeString(java.nio.file.Path.of("target/corpus/Reader/sample.json"), Crowd.SAMPLE);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Laws.check(Crowd.Everything.CODEC, Crowd.Everything.CODEC.decode(input));
    Laws.check(Codecs.of(JsonNode.class), Codecs.of(JsonNode.class).decode(input));
  }
}
