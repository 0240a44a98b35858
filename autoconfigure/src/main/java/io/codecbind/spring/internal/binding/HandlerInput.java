package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Sensitive;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.validation.DataBinder;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.ModelAttribute;

/**
 * A handler's parameter that comes from the request.
 *
 * @param name the name of the value; null if the parameter takes the whole source
 * @param required whether Spring's annotation demands a value
 * @param publisher for a parameter such as a {@code Mono}; its type is then the content's, or a
 *     list of that
 * @param program null for a plain parameter, which Spring resolves
 * @param coverage which of the constraints on the parameter itself the Validator must run
 * @param linking where the program came from
 * @param explained whether Spring resolves it, and all the faults of a refused one are then found
 * @param compatible null unless its type has {@code compatibility=spring}
 */
public record HandlerInput(
    MethodParameter parameter,
    TypeUse type,
    Source source,
    Binding binding,
    @Nullable String name,
    boolean required,
    @Nullable ReactiveAdapter publisher,
    @Nullable CompiledCodec program,
    Coverage coverage,
    @Nullable ParameterCodec linking,
    @Nullable DefaultValue defaultValue,
    boolean explained,
    @Nullable CompatibleInput compatible) {

  /** Bodies that are taken as they come, and that no codec could back. */
  private static final List<Class<?>> RAW_BODIES =
      List.of(
          String.class,
          byte[].class,
          ByteBuffer.class,
          DataBuffer.class,
          Void.class,
          InputStreamSource.class);

  /** How the parameter was declared, where that changes how it is read. */
  public enum Binding {
    /** By {@code @Decode}: from its source and no other. */
    DECODE,
    /** By one of Spring's annotations. A request parameter may also come from a form. */
    ANNOTATION,
    /** As an {@code HttpEntity}. */
    ENTITY,
    /** As a model attribute, from the query and the form. */
    MODEL
  }

  public boolean decoded() {
    return program != null;
  }

  /** Whether its codec has a rule that waits. */
  public boolean waits() {
    return program != null && program.waits();
  }

  public CompiledCodec codec() {
    return requireNonNull(program);
  }

  /** This body or part, with the program for the converter that one request's type has chosen. */
  public HandlerInput readBy(BodyReading reading) {
    CompiledCodec other = requireNonNull(linking).forBody(reading);
    return other.equals(program)
        ? this
        : new HandlerInput(
            parameter,
            type,
            source,
            binding,
            name,
            required,
            publisher,
            other,
            coverage,
            linking,
            defaultValue,
            explained,
            compatible);
  }

  /**
   * Whether a converter with reading of its own is asked for plain JSON, as it would not decode the
   * type as the codec does.
   */
  public boolean isReadUntyped(BodyReading reading) {
    return reading.kind() == BodyReading.Kind.GENERAL
        || (reading.kind() == BodyReading.Kind.AROUND_CODECS
            && (waits() || !requireNonNull(linking).isThatOfType()));
  }

  /** The name by which {@code @InitBinder} methods and the model know it. */
  public String objectName() {
    ModelAttribute attribute = parameter.getParameterAnnotation(ModelAttribute.class);
    if (attribute != null && !attribute.value().isEmpty()) {
      return attribute.value();
    } else if (name != null && binding != Binding.MODEL) {
      return name;
    }
    // Spring has no name for a raw collection.
    return type.arguments().isEmpty() && Collection.class.isAssignableFrom(type.raw())
        ? DataBinder.DEFAULT_OBJECT_NAME
        : Conventions.getVariableNameForParameter(
            binding == Binding.MODEL ? parameter : parameter.nestedIfOptional());
  }

  /** The groups for the binder's validators; null if the parameter does not ask for those. */
  public Object @Nullable [] validationHints() {
    for (Annotation annotation : parameter.getParameterAnnotations()) {
      Object[] hints = ValidationAnnotationUtils.determineValidationHints(annotation);
      if (hints != null) {
        return hints;
      }
    }
    return binding == Binding.DECODE && (name == null || readsJson()) ? new Object[0] : null;
  }

  /** Whether a {@code BindingResult} or an {@code Errors} follows it. */
  public boolean holdsErrors() {
    Executable method = parameter.getExecutable();
    return index() + 1 < method.getParameterCount()
        && Errors.class.isAssignableFrom(method.getParameterTypes()[index() + 1]);
  }

  /**
   * The type of what is sent, without an {@code Optional}, an entity or a publisher around it. A
   * stream counts as a list.
   */
  public TypeUse content() {
    if (decoded()) {
      return type;
    }
    TypeUse bare =
        binding == Binding.ENTITY || type.raw() == Optional.class ? type.argument(0) : type;
    return publisher == null
        ? bare
        : publisher.isMultiValue()
            ? new TypeUse(List.class, List.of(bare.argument(0)), List.of())
            : bare.argument(0);
  }

  /** Whether a plain body is handed over without being parsed. */
  public boolean isRaw() {
    Class<?> body = (isStream() ? content().argument(0) : content()).raw();
    for (Class<?> raw : RAW_BODIES) {
      if (raw.isAssignableFrom(body)) {
        return true;
      }
    }
    return body.getName().startsWith("org.springframework.http.codec.multipart.");
  }

  /** The {@code @JsonView} in which a body is read. */
  public @Nullable Class<?> view() {
    return Signatures.view(parameter);
  }

  public int index() {
    return parameter.getParameterIndex();
  }

  /** Whether it is a publisher of any number of values. */
  public boolean isStream() {
    return publisher != null && publisher.isMultiValue();
  }

  /** Whether it is one named text, such as a {@code @RequestParam}, rather than an object. */
  public boolean isNamedValue() {
    return name != null && binding != Binding.MODEL && !readsJson();
  }

  public boolean readsParameters() {
    return source == Source.QUERY || source == Source.FORM;
  }

  public boolean readsJson() {
    return source == Source.BODY || source == Source.PART;
  }

  /**
   * The fields of a record, or of a union's variants, that fill this parameter from a whole source.
   */
  public List<FieldModel> fields() {
    return program == null || name != null
        ? List.of()
        : program.model().objects().stream()
            .<FieldModel>flatMap(object -> object.fields().stream())
            .toList();
  }

  /** Whether a parameter that was sent belongs to one of the {@link #fields}. */
  public boolean hasField(String sent) {
    return fields().stream()
        .flatMap(field -> field.names().stream())
        .anyMatch(own -> within(sent, own));
  }

  /** Whether a parameter that was sent has a name, or lies inside what has it. */
  public static boolean within(String sent, String name) {
    return sent.equals(name) || sent.startsWith(name + ".") || sent.startsWith(name + "[");
  }

  /** Completes a fault of this parameter, whose path starts with the parameter's name. */
  public Fault claim(Fault fault, Source from) {
    if (from == Source.COOKIE
        || type.annotation(Sensitive.class) != null
        || (name != null && CORE.isSecretName(name))
        || CORE.isSecretName(requireNonNullElse(parameter.getParameterName(), ""))) {
      fault.conceal();
    }
    return fault.source(from.name().toLowerCase(Locale.ROOT));
  }

  /** Puts the parameter's name, if it has one, in front of a fault's path. */
  public Fault named(Fault fault) {
    return name == null ? fault : fault.under(name);
  }
}
