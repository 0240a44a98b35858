package io.codecbind.blackbox.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.Codecs;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;

class RemarksTest {
  record Clock(TimeZone zone, @JsonFormat(shape = JsonFormat.Shape.NUMBER) boolean running) {}

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Pair(int left, int right) {}

  @Test
  void whatIsBridgedIsListedAndWhatCannotBeIsWarnedOf() {
    Logger log = Logger.getLogger("io.codecbind.jackson");
    List<String> lines = new CopyOnWriteArrayList<>();
    Handler collector =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord line) {
            lines.add(line.getLevel() + " " + line.getMessage());
          }
        };
    log.setLevel(Level.FINE);
    log.addHandler(collector);
    try {
      Json.faults(Codecs.of(Clock.class), "{'zone':'UTC','running':1}");
      Json.faults(
          Codecs.record(Pair.class).field(Pair::left, Codecs.integer().min(1)),
          "{'left':1,'right':2}");
    } finally {
      log.removeHandler(collector);
      log.setLevel(null);
    }
    assertThat(lines)
        .contains(
            "FINE Clock.zone is left to Jackson: its type has a deserializer of its own",
            "FINE Clock.running is left to Jackson: it has a @JsonFormat that codecs do not apply")
        .anyMatch(line -> line.startsWith("WARNING Pair: ") && line.contains("it has @JsonFormat"));
  }
}
