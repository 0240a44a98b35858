package io.codecbind.bench.fuzz;

import io.codecbind.Codec;
import io.codecbind.DecodeException;
import io.codecbind.bench.Crowd;
import io.codecbind.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;

/** Any bytes, as a patch of a value with every kind of node. */
public final class PatchesFuzzer {
  private static final Codec<Patch<Crowd.Everything>> PATCHES = Patch.codec(Crowd.Everything.CODEC);
  private static final Crowd.Everything STORED = Crowd.Everything.CODEC.decodeOrThrow(Crowd.SAMPLE);
  private static final String WRITTEN = Crowd.Everything.CODEC.encode(STORED);

  private PatchesFuzzer() {}

  /** Seeds the corpus with a patch that names every field. */
  public static void fuzzerInitialize() throws IOException {
    Files.writeString(java.nio.file.Path.of("target/corpus/Patches/sample.json"), Crowd.SAMPLE);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      Crowd.Everything result = PATCHES.decodeOrThrow(input).applyTo(STORED);
      Laws.check(Crowd.Everything.CODEC, Crowd.Everything.CODEC.validate(result));
      Laws.require(Crowd.Everything.CODEC.validate(result).isValid(), result);
    } catch (DecodeException refused) {
      Laws.require(!refused.violations().isEmpty(), refused);
    }
    Laws.require(
        Crowd.Everything.CODEC.encode(STORED).equals(WRITTEN), "The stored value has changed");
  }
}
