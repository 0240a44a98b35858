package io.codecbind.spring.internal.aot;

import io.codecbind.spring.internal.webflux.AdapterInternals;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.util.ClassUtils;

/** What Codecbind itself reaches by name, whatever the application declares. */
final class LibraryHints {

  private LibraryHints() {}

  static void register(RuntimeHints hints, @Nullable ClassLoader loader) {
    hints.resources().registerPattern("io/codecbind/messages.properties");
    hints
        .reflection()
        .registerTypeIfPresent(
            loader, "io.codecbind.PackageAccess", MemberCategory.INVOKE_DECLARED_CONSTRUCTORS)
        .registerTypeIfPresent(
            loader,
            "io.codecbind.internal.constraints.ConformsValidator",
            MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
    if (ClassUtils.isPresent("org.springframework.web.servlet.DispatcherServlet", loader)) {
      hints
          .reflection()
          .registerTypeIfPresent(
              loader,
              "io.codecbind.spring.internal.mvc.RefusalResolver$Responder",
              MemberCategory.INVOKE_DECLARED_METHODS);
    }
    if (ClassUtils.isPresent("org.springframework.web.reactive.DispatcherHandler", loader)) {
      AdapterInternals.registerHints(hints.reflection());
    }
  }
}
