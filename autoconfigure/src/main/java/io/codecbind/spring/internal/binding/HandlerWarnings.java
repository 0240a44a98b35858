package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.Decode;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.CodecSearch;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ModelAttribute;

/**
 * Finds what an application has set up for a handler's codec-backed parameters that cannot be
 * honoured.
 */
record HandlerWarnings(CodecEngine engine, WebStack<?> stack) {
  /** For a parameter that Codecbind does not get. */
  Stream<String> ofOther(MethodParameter parameter) {
    Object resolver = stack.resolver(parameter);
    TypeUse type = Signatures.type(parameter);

    boolean backed =
        engine.backs(type)
            || type.arguments().stream().anyMatch(engine::backs)
            || parameter.hasParameterAnnotation(Decode.class);
    if (resolver == null
        || !backed
        || !(BindingAnnotation.isAnnotated(parameter) || stack.isTakenBySubclass(parameter))) {
      return Stream.empty();
    }
    return Stream.of(
        resolver.getClass().getName()
            + " resolves the parameter "
            + parameter.getParameterName()
            + ", so its codec does not, and its rules may not run. Let that resolver pass it over, or call Codec.validate on the value");
  }

  Stream<String> of(HandlerInput input, ControllerSetup setup) {
    List<String> found = new ArrayList<>(stack.warnings(input));
    ModelAttribute attribute = input.parameter().getParameterAnnotation(ModelAttribute.class);
    if (input.binding() == HandlerInput.Binding.MODEL
        && input.type().raw().isRecord()
        && (attribute == null || attribute.binding())
        && setup.offersForBinding(input.objectName(), input.type().raw(), attribute != null)) {
      found.add(
          "a request that has a field of "
              + input.type()
              + " replaces the record that a @ModelAttribute method or the session supplies. If it must not, set binding = false on the parameter");
    }
    if (input.holdsErrors() && input.type().isNonNull() && input.publisher() == null) {
      found.add(
          input.type()
              + " arrives as null if it cannot be built, so that a request with faults fails. Make the parameter before the BindingResult nullable");
    }
    BodyReading reading =
        input.readsJson() ? stack.reading(input, MediaType.APPLICATION_JSON) : null;
    if (reading != null && input.isReadUntyped(reading)) {
      found.add(
          reading.converter().getClass().getName()
              + " cannot apply the codec of "
              + input.type()
              + ", so it is asked for untyped JSON, which the codec then decodes. Move what it does for that type into a RequestBodyAdvice or the codec");
    }
    return found.stream();
  }

  /** A record's component can carry an annotation that is meant for a handler's parameter. */
  Stream<String> ofComponents(HandlerInput input) {
    return (input.decoded() || input.compatible() != null)
            && new CodecSearch(type -> CodecSearch.declares(type, Decode.class))
                .inType(Signatures.resolvable(input.content()))
        ? Stream.of(
            "@Decode has no effect inside "
                + input.content()
                + ", all of which comes from one source. Give the handler a parameter of its own for that value")
        : Stream.empty();
  }

  /** For a handler's result. */
  Stream<String> ofResult(Method method) {
    TypeUse type = CORE.types().kotlinParameter(method, -1, Map.of());
    return type != null && KotlinDetector.isInlineClass(type.raw()) && engine.backs(type)
        ? Stream.of(
            "Spring unwraps the value class "
                + type
                + " that it returns, so its codec does not write it. Return it in a ResponseEntity")
        : Stream.empty();
  }
}
