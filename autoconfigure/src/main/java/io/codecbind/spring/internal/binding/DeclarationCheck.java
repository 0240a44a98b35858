package io.codecbind.spring.internal.binding;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.Source;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.ResponseBody;

/** Compiles all that a handler will decode and encode, so that a mistake stops start-up. */
public final class DeclarationCheck {
  private static final Log logger = LogFactory.getLog(DeclarationCheck.class);

  private final CodecEngine engine;
  private final CodecbindProperties.Passthrough passthrough;
  private final Set<TypeUse> written = new HashSet<>();

  public DeclarationCheck(CodecEngine engine, CodecbindProperties.Passthrough passthrough) {
    this.engine = engine;
    this.passthrough = passthrough;
  }

  /** Takes the path patterns that the handler is mapped to. */
  public void check(
      List<HandlerInput> inputs, Method method, Class<?> controller, Set<String> patterns) {
    String handler = controller.getSimpleName() + "#" + method.getName();
    DeclarationErrors mistakes = new DeclarationErrors();
    inputs.forEach(input -> mistakes.check(() -> checkInput(input, handler, patterns)));
    Signatures.naming(
        method,
        controller,
        () -> {
          mistakes.throwIfAny();
          return inputs;
        });
  }

  /** Compiles what a handler writes. */
  public void checkResult(Method method, Class<?> controller) {
    if (writesBody(method, controller)) {
      Signatures.naming(
          method,
          controller,
          () -> {
            checkWritten(Signatures.returnType(method, controller));
            return method;
          });
    }
  }

  public static boolean writesBody(Method method, Class<?> controller) {
    return HttpEntity.class.isAssignableFrom(method.getReturnType())
        || AnnotatedElementUtils.hasAnnotation(method, ResponseBody.class)
        || AnnotatedElementUtils.hasAnnotation(controller, ResponseBody.class);
  }

  private void checkInput(HandlerInput input, String handler, Set<String> patterns) {
    if (!input.decoded()) {
      checkPassthrough(input, handler);
      return;
    }
    input.codec().checkReadable(input.readsJson());
    if (input.name() != null
        && input.binding() != HandlerInput.Binding.MODEL
        && input.parameter().getParameterName() == null
        && input.name().equals("arg" + input.index())) {
      throw new InvalidDeclarationException(
          "the name of a parameter is not in the class file. Compile with -parameters");
    }
    if (input.source() == Source.PATH && !input.codec().model().isOmittable()) {
      if (input.name() != null) {
        requireVariable(List.of(input.name()), patterns);
      } else if (input.codec().model().object() != null) {
        DeclarationErrors mistakes = new DeclarationErrors();
        for (FieldModel field : input.fields()) {
          if (field.read() && field.model().isScalar() && !field.model().isOmittable()) {
            List<String> names =
                Stream.concat(field.names().stream(), Stream.ofNullable(field.component()))
                    .toList();
            mistakes.check(() -> requireVariable(names, patterns));
          }
        }
        mistakes.throwIfAny();
      }
    }
  }

  /** Whether one of some path patterns declares a variable. */
  public static boolean hasVariable(Collection<String> patterns, String name) {
    return patterns.stream()
        .anyMatch(Pattern.compile("\\{\\*?" + Pattern.quote(name) + "[:}]").asPredicate());
  }

  private static void requireVariable(List<String> names, Set<String> patterns) {
    if (names.stream().noneMatch(name -> hasVariable(patterns, name))) {
      throw new InvalidDeclarationException(
          "the path "
              + patterns
              + " has no variable {"
              + names.get(0)
              + "}. Add it, or rename the field");
    }
  }

  private void checkPassthrough(HandlerInput input, String handler) {

    String owner = input.parameter().getContainingClass().getName();
    if (input.source() != Source.BODY
        || input.compatible() != null
        || owner.startsWith("org.springframework.")
        || input.isRaw()) {
      return;
    }
    String problem =
        "no codec backs the request body "
            + input.type()
            + ". Mark it @Dto, use @Decode(BODY), or set codecbind.passthrough=allow";
    switch (passthrough) {
      case FAIL -> throw new InvalidDeclarationException(problem);
      case WARN -> logger.warn(handler + ": " + problem);
      case ALLOW -> {}
    }
  }

  /**
   * Looks for codec-backed types in wrappers such as {@code ResponseEntity}, and in ordinary beans.
   */
  private void checkWritten(TypeUse type) {
    Class<?> raw = type.raw();
    if (type.depth() > 10 || !written.add(type)) {
      return;
    }
    if (engine.backs(raw)) {
      engine.checkWritten(type.unannotated());
      return;
    }
    DeclarationErrors mistakes = new DeclarationErrors();
    type.arguments().forEach(argument -> mistakes.check(() -> checkWritten(argument)));
    if (raw.getClassLoader() != null
        && !raw.isEnum()
        && !raw.getName().matches("(org\\.spring|tools\\.jackson|io\\.swagger|reactor\\.).*")) {
      Stream<Method> getters =
          raw.isRecord()
              ? Stream.of(raw.getRecordComponents()).map(RecordComponent::getAccessor)
              : Stream.of(raw.getMethods())
                  .filter(
                      method ->
                          method.getName().startsWith("get")
                              && method.getParameterCount() == 0
                              && !Modifier.isStatic(method.getModifiers()));
      getters
          .filter(getter -> !getter.isAnnotationPresent(JsonIgnore.class))
          .forEach(
              getter ->
                  mistakes.check(
                      () ->
                          checkWritten(
                              TypeUse.of(getter.getAnnotatedReturnType(), type.variables()))));
    }
    mistakes.throwIfAny();
  }
}
