package io.codecbind.spring.internal.mvc;

import io.codecbind.Codecbind;
import io.codecbind.internal.jackson.CodecModule;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.converter.json.ProblemDetailJacksonMixin;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes sure that responses are written by codecs, also where the application built its own mapper.
 */
final class Converters {
  private static final Log logger = LogFactory.getLog(Converters.class);

  private Converters() {}

  /** Changes the list in place, because Spring's return value handlers already hold it. */
  static void teach(List<HttpMessageConverter<?>> converters, Codecbind codecbind) {
    for (int i = 0; i < converters.size(); i++) {
      if (converters.get(i) instanceof JacksonJsonHttpMessageConverter json
          && !knowsCodecs(json.getMapper())) {
        if (json.getClass() != JacksonJsonHttpMessageConverter.class) {
          logger.warn(
              json.getClass().getName()
                  + " does not write with codecs. Add Codecbind.jacksonModule() to its mapper");
          continue;
        }
        JacksonJsonHttpMessageConverter taught =
            new JacksonJsonHttpMessageConverter(
                json.getMapper()
                    .rebuild()
                    .addModule(codecbind.jacksonModule())
                    .addMixIn(ProblemDetail.class, ProblemDetailJacksonMixin.class)
                    .build());
        taught.setSupportedMediaTypes(json.getSupportedMediaTypes());
        taught.setDefaultCharset(json.getDefaultCharset());
        converters.set(i, taught);
      }
    }
  }

  private static boolean knowsCodecs(JsonMapper mapper) {
    return mapper.registeredModules().stream().anyMatch(CodecModule.class::isInstance)
        && mapper.serializationConfig().findMixInClassFor(ProblemDetail.class) != null;
  }
}
