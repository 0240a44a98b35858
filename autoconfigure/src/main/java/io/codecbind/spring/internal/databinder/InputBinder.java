package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.spring.internal.binding.ControllerSetup;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import java.beans.PropertyEditor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.support.BindParamNameResolver;

/**
 * The application's data binder for one input of named text, in one request.
 *
 * @param filter null if all fields are allowed
 * @param disabled whether nothing at all is to be bound
 * @param supplied the record that the model holds, and that the input replaces
 */
public record InputBinder(
    HandlerInput input,
    WebDataBinder spring,
    ApplicationConverters converters,
    ControllerSetup setup,
    @Nullable FieldFilter filter,
    boolean disabled,
    @Nullable Object supplied) {
  public static InputBinder of(
      HandlerInput input,
      WebDataBinder spring,
      ApplicationConverters converters,
      ControllerSetup setup) {
    FieldFilter filter = input.readsParameters() ? new FieldFilter(spring) : null;
    return new InputBinder(
        input,
        spring,
        converters,
        setup,
        filter != null && filter.restricts() ? filter : null,
        false,
        null);
  }

  public InputBinder bindingNothing() {
    return new InputBinder(input, spring, converters, setup, filter, true, supplied);
  }

  public InputBinder replacing(@Nullable Object record) {
    return new InputBinder(input, spring, converters, setup, filter, disabled, record);
  }

  /** Whether Spring would create the class without taking anything from the request. */
  public static boolean hasEmptyConstructor(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers())
        && List.of().equals(BeanProperty.constructorParameters(type));
  }

  /**
   * A value with nothing in it but its defaults, for a form that nobody has filled in; null if its
   * constructor refuses that.
   */
  public static @Nullable Object blank(HandlerInput input) {
    ObjectModel struct = input.codec().model().object();
    if (struct == null || struct.loose()) {
      return null;
    }
    try {
      return struct.create(
          field ->
              requireNonNullElse(
                      field.model().defaultValue(), BeanProperty.of(struct, field).empty())
                  .get());
    } catch (RuntimeException needsValues) {
      return null;
    }
  }

  /** The names that Spring would ask a request for, rather than find in its list of names. */
  public static List<String> constructorNames(HandlerInput input) {
    return names(input, BeanProperty::constructed);
  }

  /** The names that {@code @BindParam} gives, which may be those of headers. */
  public static List<String> boundNames(HandlerInput input) {
    return names(
        input, property -> property.annotations().stream().anyMatch(BindParam.class::isInstance));
  }

  private static List<String> names(HandlerInput input, Predicate<BeanProperty> test) {
    ObjectModel struct = input.codec().model().object();
    return struct == null
        ? List.of()
        : struct.fields().stream()
            .filter(field -> test.test(BeanProperty.of(struct, field)))
            .map(FieldModel::name)
            .toList();
  }

  /**
   * The values under the codec's names, where the binder has a resolver of its own for a
   * constructor's.
   */
  Map<String, List<String>> renamed(Map<String, List<String>> sent) {
    DataBinder.NameResolver names = spring.getNameResolver();
    ObjectModel struct = input.codec().model().object();
    if (names == null
        || names instanceof BindParamNameResolver
        || input.name() != null
        || struct == null
        || struct.loose()
        || BeanProperty.constructorParameters(struct.type().raw()) == null) {
      return sent;
    }
    Constructor<?> constructor = BeanUtils.getResolvableConstructor(struct.type().raw());
    List<@Nullable String> parameters =
        requireNonNull(BeanProperty.constructorParameters(struct.type().raw()));
    Map<String, List<String>> renamed = new LinkedHashMap<>(sent);
    Map<String, List<String>> moved = new LinkedHashMap<>();
    for (FieldModel field : struct.fields()) {
      int index = parameters.indexOf(field.component());
      String name =
          index < 0
              ? null
              : names.resolveName(
                  MethodParameter.forFieldAwareConstructor(constructor, index, field.component()));
      for (String key : name == null ? Set.<String>of() : sent.keySet()) {
        if (HandlerInput.within(key, requireNonNull(name))) {
          moved.put(field.name() + key.substring(name.length()), requireNonNull(sent.get(key)));
          renamed.remove(key);
        }
      }
    }
    renamed.putAll(moved);
    return renamed;
  }

  public TextBinder root() {
    return BinderPlace.root(this, input.type());
  }

  /** Whether the application has registered a converter from text to the input's type. */
  public boolean convertsWhole() {
    return converters.origin(
            spring.getConversionService(), TypeDescriptor.valueOf(input.type().raw()))
        == ApplicationConverters.Origin.REGISTERED;
  }

  TextBinder.@Nullable Conversion conversion(TypeDescriptor target, @Nullable String path) {
    PropertyEditor editor = spring.findCustomEditor(target.getType(), path);
    ApplicationConverters.Origin origin =
        editor != null
            ? ApplicationConverters.Origin.REGISTERED
            : converters.origin(spring.getConversionService(), target);
    if (origin == ApplicationConverters.Origin.STANDARD) {
      return null;
    }
    SimpleTypeConverter converter = new SimpleTypeConverter();
    converter.setConversionService(spring.getConversionService());
    if (editor != null) {
      converter.registerCustomEditor(target.getType(), editor);
    }
    // Spring would cut a fraction off for an integer. From a decimal the codec can refuse it.
    TypeDescriptor wanted =
        editor == null
                && target.hasAnnotation(NumberFormat.class)
                && Number.class.isAssignableFrom(target.getType())
            ? new TypeDescriptor(
                ResolvableType.forClass(BigDecimal.class),
                BigDecimal.class,
                target.getAnnotations())
            : target;
    return new TextBinder.Conversion(
        text -> convert(text, wanted, converter),
        editor != null
            ? TextBinder.Kind.EDITOR
            : origin == ApplicationConverters.Origin.REGISTERED
                ? TextBinder.Kind.CONVERTER
                : TextBinder.Kind.FACTORY_METHOD);
  }

  private @Nullable Object convert(Object text, TypeDescriptor target, TypeConverter converter) {
    try {
      return converter.convertIfNecessary(text, target.getType(), target);
    } catch (ConversionNotSupportedException serversFault) {
      throw serversFault;
    } catch (TypeMismatchException refused) {
      throw requireNonNullElseGet(
          setup.answeredCause(refused), () -> new IllegalArgumentException(refused));
    }
  }
}
