package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Codec;
import io.codecbind.WithDefault;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.spi.ValueModel;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import io.codecbind.spring.internal.mappers.CodecSearch;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.MediaType;
import org.springframework.web.bind.WebDataBinder;

/** Tells where a handler's parameter comes from, and links its codec if it has one. */
record HandlerInputFactory(
    CodecEngine engine,
    CodecbindProperties properties,
    ApplicationContext context,
    WebStack<?> stack,
    ApplicationConverters converters) {
  /** Null for a parameter that is not the sender's input, such as the principal. */
  @Nullable HandlerInput of(MethodParameter parameter, Supplier<ControllerSetup> setup) {
    BindingAnnotation declared = BindingAnnotation.of(parameter, stack);
    if (declared == null) {
      return null;
    }
    Source source = declared.source();
    HandlerInput.Binding binding = declared.binding();
    boolean json = source == Source.BODY || source == Source.PART;
    TypeUse type = Signatures.sourceType(parameter);
    boolean wrapped = binding == HandlerInput.Binding.ENTITY || type.raw() == Optional.class;
    TypeUse content = wrapped ? type.argument(0).annotated(type.annotations()) : type;
    ReactiveAdapter publisher =
        json || binding != HandlerInput.Binding.ANNOTATION ? stack.publisher(content.raw()) : null;
    if (publisher != null) {
      content =
          publisher.isMultiValue()
              ? new TypeUse(List.class, List.of(content.argument(0)), content.annotations())
              : content.argument(0).annotated(content.annotations());
    }
    String defaultText = declared.defaultValue();
    boolean required = declared.required() && !parameter.isOptional() && defaultText == null;
    boolean takenOver = properties.getSources().contains(source);
    boolean compatible = takenOver && engine.leavesToSpring(content);
    boolean decoded =
        binding == HandlerInput.Binding.DECODE
            || (takenOver
                && (compatible ? needsCodec(content, json) : engine.backs(content))
                && !(binding == HandlerInput.Binding.ANNOTATION && !json && isLoaded(content)));
    if (!decoded) {
      String name =
          source == Source.BODY || binding == HandlerInput.Binding.MODEL
              ? null
              : name(declared, parameter);
      return new HandlerInput(
          parameter,
          Signatures.type(parameter),
          source,
          binding,
          name,
          required,
          publisher,
          null,
          Coverage.ALL,
          null,
          null,
          properties.getErrors().isUnify()
              || compatible
              || (takenOver && json && engine.backsVariantOf(content)),
          compatible ? new CompatibleInput(engine, content) : null);
    }
    List<Class<?>> groups = Signatures.groups(parameter);
    Codec<?> named = namedCodec(parameter, content);
    boolean optional =
        wrapped
            || (!declared.required() && (publisher != null || !content.isNonNull()))
            || (named != null && parameter.isOptional());
    ParameterCodec codec =
        new ParameterCodec(
            engine,
            content,
            named,
            optional && !content.raw().isPrimitive(),
            groups,
            Signatures.view(parameter));
    CompiledCodec program =
        json
            ? codec.forBody(stack.reading(parameter, content, MediaType.APPLICATION_JSON))
            : codec.forText();
    DefaultValue defaultValue =
        defaultText == null ? null : new DefaultValue(defaultText, program, beans());
    if (defaultValue != null) {
      program =
          defaultValue.described(
              setup.get().initsBinders() || isConverted(content, program.model()));
    }
    String name = takesWholeSource(declared, program) ? null : name(declared, parameter);
    return new HandlerInput(
        parameter,
        content,
        source,
        binding,
        name,
        required,
        publisher,
        program,
        engine.validation().coverage(content, groups),
        codec,
        defaultValue,
        false,
        null);
  }

  /**
   * Whether a type with {@code compatibility=spring} has declarations of ours that Spring could not
   * follow: in JSON a rule that waits, and in a form a default or an object with a codec.
   */
  private boolean needsCodec(TypeUse content, boolean json) {
    Predicate<Class<?>> ours =
        json
            ? type -> engine.backs(type) && engine.compile(TypeUse.of(type)).waits()
            : type ->
                engine.backs(type)
                    ? !engine.compile(TypeUse.of(type)).model().isScalar()
                        || engine.compile(TypeUse.of(type)).waits()
                    : CodecSearch.declares(type, WithDefault.class);
    return new CodecSearch(ours).inType(Signatures.resolvable(content));
  }

  /**
   * Whether the application's converter makes an object, or each of a list, from one text. Spring
   * then does all of it.
   */
  private boolean isLoaded(TypeUse content) {
    TypeUse type = element(content);
    return engine.backs(type.raw())
        && hasConverter(type.raw(), List.of())
        && !engine.compile(type.unannotated()).model().isScalar();
  }

  private boolean isConverted(TypeUse content, ValueModel model) {
    Class<?> leaf = requireNonNullElse(model.element(), model).innermostType();
    return hasConverter(element(content).raw(), content.annotations())
        || (leaf != null && hasConverter(leaf, content.annotations()));
  }

  private static TypeUse element(TypeUse type) {
    return type.raw().isArray() || CORE.types().isCollection(type.raw()) ? type.argument(0) : type;
  }

  boolean hasConverter(Class<?> type, List<Annotation> annotations) {
    WebDataBinder binder = stack.binder();
    TypeDescriptor target =
        new TypeDescriptor(
            ResolvableType.forClass(type), type, annotations.toArray(Annotation[]::new));
    return binder.findCustomEditor(type, null) != null
        || converters.origin(binder.getConversionService(), target)
            == ApplicationConverters.Origin.REGISTERED;
  }

  private static boolean takesWholeSource(BindingAnnotation declared, CompiledCodec program) {
    if (declared.source() == Source.BODY || declared.source() == Source.PART) {
      return declared.source() == Source.BODY;
    }
    boolean object = program.model().isObject();
    return declared.binding() == HandlerInput.Binding.ANNOTATION
        ? declared.name().isEmpty() && program.model().mapValue() != null
        : object;
  }

  private @Nullable Codec<?> namedCodec(MethodParameter parameter, TypeUse type) {
    Decode decode = parameter.getParameterAnnotation(Decode.class);
    if (decode == null || decode.codec().isEmpty()) {
      return null;
    }
    String name = decode.codec();
    if (!context.containsBean(name) || !(context.getBean(name) instanceof Codec<?> codec)) {
      throw new InvalidDeclarationException(
          "@Decode names the codec " + name + ", but no Codec bean has that name");
    }
    Class<?> decoded = engine.compile(codec).model().javaType();
    if (decoded != null && !type.boxed().isAssignableFrom(decoded)) {
      throw new InvalidDeclarationException(
          "the codec "
              + name
              + " decodes a "
              + decoded.getSimpleName()
              + ", but the parameter is a "
              + type);
    }
    return codec;
  }

  private String name(BindingAnnotation declared, MethodParameter parameter) {
    String name = declared.name().isEmpty() ? parameter.getParameterName() : declared.name();
    ConfigurableBeanFactory beans = beans();
    if (name != null && name.contains("{") && beans != null) {
      name = new EmbeddedValueResolver(beans).resolveStringValue(name);
    }
    // Without a name, Spring fails the request by itself, in its own words.
    return name != null ? name : "arg" + parameter.getParameterIndex();
  }

  private @Nullable ConfigurableBeanFactory beans() {
    return context instanceof ConfigurableApplicationContext configurable
        ? configurable.getBeanFactory()
        : null;
  }
}
