package io.codecbind.spring.internal.binding;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.Codec;
import io.codecbind.internal.Access;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.http.HttpEntity;
import org.springframework.http.RequestEntity;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ValueConstants;

/** Tells where a handler's parameter comes from, and links its codec if it has one. */
record Inputs(Engine engine, Set<Source> takenOver, ApplicationContext context, WebStack stack) {

  /** What a parameter's annotation says. An empty name stands for the parameter's own. */
  private record Declaration(
      Source source, Input.Binding binding, String name, boolean required, String defaultValue) {
    static Declaration of(Source source, String name, boolean required, String defaultValue) {
      return new Declaration(source, Input.Binding.ANNOTATION, name, required, defaultValue);
    }

    static Declaration unnamed(Source source, Input.Binding binding, boolean required) {
      return new Declaration(source, binding, "", required, ValueConstants.DEFAULT_NONE);
    }
  }

  /** Null for a parameter that is not the sender's input, such as the principal. */
  @Nullable Input of(MethodParameter parameter) {
    Declaration declared = declaration(parameter);
    if (declared == null) {
      return null;
    }
    TypeUse type = Signatures.type(parameter);
    boolean wrapped = declared.binding == Input.Binding.ENTITY || type.raw() == Optional.class;
    TypeUse content = wrapped ? type.argument(0).annotated(type.annotations()) : type;
    ReactiveAdapter publisher =
        declared.source == Source.BODY
                || declared.source == Source.PART
                || declared.binding == Input.Binding.MODEL
                || declared.binding == Input.Binding.DECODE
            ? stack.publisher(content.raw())
            : null;
    if (publisher != null) {
      content =
          publisher.isMultiValue()
              ? new TypeUse(List.class, List.of(content.argument(0)), content.annotations())
              : content.argument(0).annotated(content.annotations());
    }
    boolean required =
        declared.required
            && !parameter.isOptional()
            && declared.defaultValue.equals(ValueConstants.DEFAULT_NONE);
    boolean decoded =
        declared.binding == Input.Binding.DECODE
            || (takenOver.contains(declared.source) && engine.settings().backing().backs(content));
    if (!decoded) {
      boolean whole = declared.source == Source.BODY || declared.binding == Input.Binding.MODEL;
      return new Input(
          parameter,
          type,
          declared.source,
          declared.binding,
          whole ? null : name(declared, parameter),
          required,
          publisher,
          null,
          Constraints.Coverage.ALL);
    }
    List<Class<?>> groups = Signatures.groups(parameter);
    Node codec = namedCodec(parameter, content);
    boolean optional = wrapped || !declared.required || (codec != null && parameter.isOptional());
    Program program =
        engine.parameter(content, codec, optional && !content.raw().isPrimitive(), groups);
    if (!declared.defaultValue.equals(ValueConstants.DEFAULT_NONE)) {
      program = program.withDefaultText(resolve(declared.defaultValue));
    }
    String name = takesWholeSource(declared, program) ? null : name(declared, parameter);
    return new Input(
        parameter,
        content,
        declared.source,
        declared.binding,
        name,
        required,
        publisher,
        program,
        engine.settings().constraints().coverage(content, groups));
  }

  private static boolean takesWholeSource(Declaration declared, Program program) {
    if (declared.source == Source.BODY || declared.source == Source.PART) {
      return declared.source == Source.BODY;
    }
    boolean object = Traits.jsonTypes(program.node()).equals(Set.of(JsonType.OBJECT));
    return declared.binding == Input.Binding.ANNOTATION
        ? declared.name.isEmpty() && Traits.core(program.node()) instanceof Dictionary
        : object;
  }

  private @Nullable Declaration declaration(MethodParameter parameter) {
    Decode decode = parameter.getParameterAnnotation(Decode.class);
    Declaration spring = springDeclaration(parameter);
    if (decode != null
        && spring != null
        && !(spring.source == Source.BODY && decode.value() == Source.BODY)) {
      throw new Mistake(
          "the parameter "
              + parameter.getParameterName()
              + " has both @Decode and one of Spring's binding annotations. Keep one");
    } else if (decode != null) {
      return Declaration.unnamed(
          decode.value(), Input.Binding.DECODE, spring == null || spring.required);
    } else if (spring != null) {
      return spring;
    } else if (parameter.getParameterType() == HttpEntity.class
        || parameter.getParameterType() == RequestEntity.class) {
      return Declaration.unnamed(Source.BODY, Input.Binding.ENTITY, false);
    }
    if (stack.isRequestParameter(parameter)) {
      return Declaration.unnamed(Source.QUERY, Input.Binding.ANNOTATION, false);
    }
    ModelAttribute attribute = parameter.getParameterAnnotation(ModelAttribute.class);
    return stack.isModelAttribute(parameter) && (attribute == null || attribute.binding())
        ? Declaration.unnamed(Source.QUERY, Input.Binding.MODEL, true)
        : null;
  }

  private static @Nullable Declaration springDeclaration(MethodParameter parameter) {
    for (Annotation written : parameter.getParameterAnnotations()) {
      Annotation annotation =
          requireNonNullElse(parameter.getParameterAnnotation(written.annotationType()), written);
      if (annotation instanceof RequestBody body) {
        return Declaration.of(Source.BODY, "", body.required(), ValueConstants.DEFAULT_NONE);
      } else if (annotation instanceof RequestParam param) {
        return Declaration.of(Source.QUERY, param.name(), param.required(), param.defaultValue());
      } else if (annotation instanceof PathVariable variable) {
        return Declaration.of(
            Source.PATH, variable.name(), variable.required(), ValueConstants.DEFAULT_NONE);
      } else if (annotation instanceof RequestHeader header) {
        return Declaration.of(
            Source.HEADER, header.name(), header.required(), header.defaultValue());
      } else if (annotation instanceof CookieValue cookie) {
        return Declaration.of(
            Source.COOKIE, cookie.name(), cookie.required(), cookie.defaultValue());
      } else if (annotation instanceof RequestPart part) {
        return Declaration.of(
            Source.PART, part.name(), part.required(), ValueConstants.DEFAULT_NONE);
      }
    }
    return null;
  }

  private @Nullable Node namedCodec(MethodParameter parameter, TypeUse type) {
    Decode decode = parameter.getParameterAnnotation(Decode.class);
    if (decode == null || decode.codec().isEmpty()) {
      return null;
    }
    String name = decode.codec();
    if (!context.containsBean(name) || !(context.getBean(name) instanceof Codec<?> codec)) {
      throw new Mistake("@Decode names the codec " + name + ", but no Codec bean has that name");
    }
    Node node = Access.API.node(codec);
    Class<?> decoded = Traits.javaType(engine.program(node).node());
    if (decoded != null && !type.boxed().isAssignableFrom(decoded)) {
      throw new Mistake(
          "the codec "
              + name
              + " decodes a "
              + decoded.getSimpleName()
              + ", but the parameter is a "
              + type);
    }
    return node;
  }

  private String name(Declaration declared, MethodParameter parameter) {
    String name = declared.name.isEmpty() ? parameter.getParameterName() : resolve(declared.name);
    // Without a name, Spring fails the request by itself, in its own words.
    return name != null ? name : "arg" + parameter.getParameterIndex();
  }

  /** Resolves {@code ${…}} and {@code #{…}}, once rather than for each request. */
  private String resolve(String text) {
    if (text.contains("{") && context instanceof ConfigurableApplicationContext configurable) {
      return requireNonNullElse(
          new EmbeddedValueResolver(configurable.getBeanFactory()).resolveStringValue(text), text);
    }
    return text;
  }
}
