package io.codecbind.spring.internal.openapi;

import static org.springframework.core.annotation.AnnotatedElementUtils.findMergedRepeatableAnnotations;

import io.codecbind.spring.internal.binding.HandlerInput;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;

/** Finds swagger's annotations on a handler, which win over what codecs say. */
final class SwaggerAnnotations {
  private SwaggerAnnotations() {}

  static @Nullable ApiResponse response(HandlerMethod handler, String status) {
    return Stream.of(
            operation(handler).flatMap(operation -> Stream.of(operation.responses())),
            findMergedRepeatableAnnotations(handler.getMethod(), ApiResponse.class).stream(),
            findMergedRepeatableAnnotations(handler.getBeanType(), ApiResponse.class).stream())
        .flatMap(Function.identity())
        .filter(response -> response.responseCode().equals(status))
        .findFirst()
        .orElse(null);
  }

  /** The {@code @Parameter} that the method declares for a name. */
  static @Nullable Parameter parameter(HandlerMethod handler, String name) {
    return Stream.concat(
            operation(handler).flatMap(operation -> Stream.of(operation.parameters())),
            findMergedRepeatableAnnotations(handler.getMethod(), Parameter.class).stream())
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  static @Nullable Parameter parameter(HandlerInput input) {
    return input.parameter().getParameterAnnotation(Parameter.class);
  }

  static boolean hidden(HandlerInput input) {
    Parameter parameter = parameter(input);
    return parameter != null && parameter.hidden();
  }

  static @Nullable RequestBody body(HandlerMethod handler, HandlerInput input) {
    return Stream.concat(
            Stream.of(
                input.parameter().getParameterAnnotation(RequestBody.class),
                handler.getMethodAnnotation(RequestBody.class)),
            operation(handler).map(Operation::requestBody))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  static boolean hasSchema(@Nullable RequestBody body) {
    return body != null
        && (!body.ref().isEmpty()
            || Stream.of(body.content())
                .anyMatch(content -> isWritten(content.schema()) || isWritten(content.array())));
  }

  /** Whether any attribute differs from its default. */
  static boolean isWritten(Annotation annotation) {
    return !MergedAnnotation.from(annotation).filterDefaultValues().asMap().isEmpty();
  }

  /** The method's mapping, and then its controller's. */
  static Stream<RequestMapping> mappings(HandlerMethod handler) {
    return Stream.of(
            handler.getMethodAnnotation(RequestMapping.class),
            AnnotatedElementUtils.findMergedAnnotation(handler.getBeanType(), RequestMapping.class))
        .filter(Objects::nonNull);
  }

  private static Stream<Operation> operation(HandlerMethod handler) {
    return Stream.ofNullable(handler.getMethodAnnotation(Operation.class));
  }
}
