package io.codecbind.spring.internal.aot;

import io.codecbind.Violation;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import io.codecbind.spring.internal.databinder.BindableValues;
import io.codecbind.spring.internal.errors.ErrorResponses;
import io.codecbind.spring.internal.mappers.MapperHolder;
import io.codecbind.spring.internal.mvc.BodyResolver;
import io.codecbind.spring.internal.webflux.AdapterInternals;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.util.ClassUtils;

/** What Codecbind itself reaches by name, whatever the application declares. */
final class LibraryHints {

  private LibraryHints() {}

  static void register(RuntimeHints hints, @Nullable ClassLoader loader) {
    hints.resources().registerPattern("io/codecbind/messages.properties");
    hints.reflection().registerType(Violation.class, MemberCategory.INVOKE_DECLARED_METHODS);
    hints
        .reflection()
        .registerTypeIfPresent(
            loader, "io.codecbind.patch.MergePatch", MemberCategory.INVOKE_DECLARED_CONSTRUCTORS)
        .registerTypeIfPresent(
            loader,
            "io.codecbind.internal.adapter.ConformsValidator",
            MemberCategory.INVOKE_DECLARED_CONSTRUCTORS)
        .registerTypeIfPresent(
            loader,
            "io.codecbind.internal.constraints.RedefinedConstraints$Specimen",
            MemberCategory.ACCESS_DECLARED_FIELDS);
    if (ClassUtils.isPresent("org.springframework.web.servlet.DispatcherServlet", loader)) {
      hints
          .reflection()
          .registerTypeIfPresent(
              loader,
              "io.codecbind.spring.internal.mvc.DecodeExceptionResolver$Responder",
              MemberCategory.INVOKE_DECLARED_METHODS)
          .registerTypeIfPresent(
              loader,
              "io.codecbind.spring.internal.mvc.ServletRequestView$BoundValue",
              MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
              MemberCategory.ACCESS_DECLARED_FIELDS);
      BodyResolver.registerHints(hints.reflection());
    }
    if (ClassUtils.isPresent("org.springframework.http.ProblemDetail", loader)) {
      new BindingReflectionHintsRegistrar()
          .registerReflectionHints(hints.reflection(), ErrorResponses.FlatProblem.class);
      ApplicationConverters.registerHints(hints.reflection());
      BindableValues.registerHints(hints.reflection());
      MapperHolder.registerHints(hints.reflection());
    }
    if (ClassUtils.isPresent("org.springframework.web.reactive.DispatcherHandler", loader)) {
      AdapterInternals.registerHints(hints.reflection());
    }
  }
}
