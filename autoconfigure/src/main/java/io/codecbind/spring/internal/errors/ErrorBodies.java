package io.codecbind.spring.internal.errors;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.spring.Source;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The error responses as records, from which their schemas are derived. */
final class ErrorBodies {
  private ErrorBodies() {}

  record ValidationProblem(
      Optional<String> type,
      String title,
      int status,
      String detail,
      Optional<String> instance,
      List<ValidationError> errors,
      Optional<Boolean> truncated) {
    static final Codec<ValidationProblem> CODEC =
        Codecs.record(ValidationProblem.class)
            .field(ValidationProblem::type, Codecs.string().optional())
            .field(ValidationProblem::instance, Codecs.string().optional())
            .field(ValidationProblem::truncated, truncation())
            .description("An RFC 9457 problem that lists every fault in the request.");
  }

  record ValidationFailure(
      int statusCode,
      String message,
      String error,
      List<ValidationError> errors,
      Optional<Boolean> truncated) {
    static final Codec<ValidationFailure> CODEC =
        Codecs.record(ValidationFailure.class)
            .field(ValidationFailure::truncated, truncation())
            .description("Lists every fault in the request.");
  }

  record ValidationError(
      String in,
      String field,
      String pointer,
      String code,
      String message,
      Optional<String> expected,
      Optional<Object> value,
      Optional<String> suggestion,
      Optional<Map<String, Object>> params) {
    static final Codec<ValidationError> CODEC =
        Codecs.record(ValidationError.class)
            .field(
                ValidationError::in,
                Codecs.enumeration(
                    Stream.of(Source.values())
                        .map(source -> source.name().toLowerCase(Locale.ROOT))
                        .toArray(String[]::new)))
            .field(
                ValidationError::field,
                Codecs.string()
                    .description("The place; `root` for the whole value.")
                    .example("items[1].price"))
            .field(
                ValidationError::pointer,
                Codecs.string()
                    .description("The place as a JSON Pointer.")
                    .example("/items/1/price"))
            .field(ValidationError::code, Codecs.string().example("INVALID_TYPE"))
            .field(
                ValidationError::message,
                Codecs.string().example("Expected number but received string"))
            .field(ValidationError::expected, Codecs.string().example("number").optional())
            .field(
                ValidationError::value,
                Codecs.any()
                    .description("The scalar that was sent, unless it is sensitive.")
                    .example("4.5")
                    .optional())
            .field(
                ValidationError::suggestion,
                Codecs.string().example("Send a number without quotes").optional())
            .field(
                ValidationError::params,
                Codecs.map(Codecs.any())
                    .description("The rule's bounds or allowed values.")
                    .optional());
  }

  private static Codec<Optional<Boolean>> truncation() {
    return Codecs.bool()
        .description("True if there may be more faults than are listed.")
        .optional();
  }
}
