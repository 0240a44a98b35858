package io.codecbind.internal.link;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Logs, once for each text, what is left to a mapper and what cannot be honoured. */
public final class LinkLog {
  private static final System.Logger LOG = System.getLogger("io.codecbind.jackson");
  private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

  private LinkLog() {}

  public static void bridged(Object what, String reason) {
    say(System.Logger.Level.DEBUG, what + " is left to Jackson: " + reason);
  }

  static void warn(Object what, String problem) {
    say(System.Logger.Level.WARNING, what + ": " + problem);
  }

  static void warnOfJackson2(Object what, List<Annotation> annotations) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (type.getName().startsWith("com.fasterxml.jackson.databind.")
          && !JacksonAnnotations.has(annotations, type.getSimpleName())) {
        warn(
            what,
            "@"
                + type.getSimpleName()
                + " is Jackson 2's, which Jackson 3 and codecs ignore. Import it from tools.jackson.databind.annotation");
      }
    }
  }

  private static void say(System.Logger.Level level, String text) {
    if (LOG.isLoggable(level) && SAID.add(text)) {
      LOG.log(level, text);
    }
  }
}
