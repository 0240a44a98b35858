package io.codecbind.spring.internal.web;

import io.codecbind.Codecbind;
import io.codecbind.internal.jackson.CodecModule;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.json.ProblemDetailJacksonMixin;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes sure that responses are written by codecs, also where the application built its own mapper.
 */
public final class Mappers {

  private static final Log logger = LogFactory.getLog(Mappers.class);

  private Mappers() {}

  /**
   * The mapper with which to replace a converter or an encoder; null if it stays.
   *
   * @param standard the class that can be replaced, as a subclass cannot
   */
  public static @Nullable JsonMapper taught(
      JsonMapper mapper, Object holder, Class<?> standard, Codecbind codecbind) {
    if (mapper.registeredModules().stream()
            .anyMatch(module -> module.getClass() == CodecModule.class)
        && mapper.serializationConfig().findMixInClassFor(ProblemDetail.class) != null) {
      return null;
    } else if (holder.getClass() != standard) {
      logger.warn(
          holder.getClass().getName()
              + " does not write with codecs. Add Codecbind.jacksonModule() to its mapper");
      return null;
    }
    return mapper
        .rebuild()
        .addModule(codecbind.jacksonModule())
        .addMixIn(ProblemDetail.class, ProblemDetailJacksonMixin.class)
        .build();
  }
}
