package io.codecbind.spring.internal.errors;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.codecbind.DecodeException;
import io.codecbind.internal.spi.Code;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

/** Builds the response to a refused request, in the configured format. */
public record ErrorResponses(
    CodecbindProperties.Errors settings,
    Supplier<List<ErrorResponseCustomizer>> customizers,
    MessageSource messages) {
  private static final String DETAIL_KEY = "codecbind.detail";

  /** Takes the path of the request, as it was sent. */
  public ResponseEntity<?> to(DecodeException failure, String path) {
    boolean tooLarge =
        failure.violations().stream()
            .anyMatch(violation -> violation.code().equals(Code.BODY_TOO_LARGE.name()));
    HttpStatus status = HttpStatus.valueOf(tooLarge ? 413 : settings.getStatus());
    String detail = messages.getMessage(DETAIL_KEY, null, null, LocaleContextHolder.getLocale());
    detail = detail == null || detail.equals(DETAIL_KEY) ? "Validation failed" : detail;
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("errors", new ArrayList<>(failure.violations().stream().map(CORE::entry).toList()));
    if (failure.truncated()) {
      members.put("truncated", true);
    }
    // The type is set here so that an Accept header cannot turn the refusal into a 406.
    ResponseEntity<?> response =
        ResponseEntity.status(status)
            .contentType(mediaType(settings))
            .body(
                isNest(settings)
                    ? nest(status, detail, members)
                    : problem(status, detail, path, members));
    for (ErrorResponseCustomizer customizer : customizers.get()) {
      response = customizer.customize(response, failure);
    }
    return response.getBody() instanceof ProblemDetail problem
            && problem.getClass() == ProblemDetail.class
        ? new ResponseEntity<>(
            new FlatProblem(problem), response.getHeaders(), response.getStatusCode())
        : response;
  }

  /**
   * Has its members at the top level, also with an application's own mapper, which lacks Spring's
   * mix-in for that.
   */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public static final class FlatProblem extends ProblemDetail {
    FlatProblem(ProblemDetail problem) {
      super(problem);
    }

    @Override
    @JsonAnyGetter
    public @Nullable Map<String, Object> getProperties() {
      return super.getProperties();
    }
  }

  public static MediaType mediaType(CodecbindProperties.Errors settings) {
    return isNest(settings) ? MediaType.APPLICATION_JSON : MediaType.APPLICATION_PROBLEM_JSON;
  }

  /** The record that describes the response's body. */
  public static Class<?> shape(CodecbindProperties.Errors settings) {
    return isNest(settings)
        ? ErrorBodies.ValidationFailure.class
        : ErrorBodies.ValidationProblem.class;
  }

  public static List<Class<?>> shapes() {
    return List.of(ErrorBodies.ValidationFailure.class, ErrorBodies.ValidationProblem.class);
  }

  private static boolean isNest(CodecbindProperties.Errors settings) {
    return settings.getFormat() == CodecbindProperties.Format.NEST;
  }

  private static Object problem(
      HttpStatus status, String detail, String path, Map<String, Object> members) {
    ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, detail);
    // A server may be set to let through characters that no URI holds.
    problem.setInstance(uri(path));
    problem.setProperties(members);
    return problem;
  }

  private static Object nest(HttpStatus status, String detail, Map<String, Object> members) {
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("statusCode", status.value());
    body.put("message", detail);
    body.put("error", status.getReasonPhrase());
    body.putAll(members);
    return body;
  }

  private static @Nullable URI uri(String path) {
    try {
      return US_ASCII.newEncoder().canEncode(path) ? new URI(path) : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
