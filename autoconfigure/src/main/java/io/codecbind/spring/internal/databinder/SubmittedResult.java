package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.Signatures;
import java.beans.PropertyEditor;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.ConfigurablePropertyAccessor;
import org.springframework.core.ResolvableType;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.AbstractPropertyBindingResult;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.DataBinder;

/**
 * The errors of an input that a codec has refused. Where the target lacks a value, or there is no
 * target, it shows what was typed.
 */
final class SubmittedResult extends AbstractPropertyBindingResult {
  private final transient AbstractPropertyBindingResult spring;
  private final transient ResolvableType type;
  private final @Nullable Object target;
  private final HashMap<String, List<String>> typed;

  /** The fields that have a fault in them, whose values the target may lack. */
  private final HashSet<String> faulty = new HashSet<>();

  /** Takes the application's binder for the target, whose editors and formats show the values. */
  SubmittedResult(DataBinder binder, @Nullable Object target, TypeUse type, SubmittedValues sent) {
    super(binder.getObjectName());
    this.spring =
        binder.getTarget() != null
                && binder.getBindingResult() instanceof AbstractPropertyBindingResult own
            ? own
            : new BeanPropertyBindingResult(target, binder.getObjectName());
    this.type = Signatures.resolvable(type);
    this.target = target;
    this.typed = new HashMap<>(sent.typed());
    if (binder.getBindingResult() instanceof AbstractBindingResult own) {
      setMessageCodesResolver(own.getMessageCodesResolver());
    }
    Optional.ofNullable(binder.getConversionService()).ifPresent(this::initConversion);
    sent.suppressed().forEach(this::recordSuppressedField);
  }

  /** Notes that a field has a fault. A secret one is not shown again. */
  void reject(String field, boolean secret) {
    faulty.add(outermost(field));
    if (secret) {
      typed.put(field, List.of());
    }
  }

  boolean wasTyped(String field) {
    return typed.containsKey(field);
  }

  @Override
  public @Nullable Object getTarget() {
    return target;
  }

  @Override
  public ConfigurablePropertyAccessor getPropertyAccessor() {
    return spring.getPropertyAccessor();
  }

  @Override
  public @Nullable Object getFieldValue(String field) {
    if (showsTyped(field)) {
      List<String> texts = typed.getOrDefault(fixedField(field), List.of());
      return texts.isEmpty() ? null : String.join(",", texts);
    }
    return orNull(() -> super.getFieldValue(field));
  }

  @Override
  public @Nullable Object getRawFieldValue(String field) {
    if (!showsTyped(field)) {
      return getActualFieldValue(fixedField(field));
    }
    Class<?> declared = requireNonNullElse(getFieldType(field), Object.class);
    return declared.isArray() || Collection.class.isAssignableFrom(declared)
        ? typed.get(fixedField(field))
        : getFieldValue(field);
  }

  @Override
  protected @Nullable Object getActualFieldValue(String field) {
    return orNull(() -> super.getActualFieldValue(field));
  }

  @Override
  public @Nullable Class<?> getFieldType(@Nullable String field) {
    Class<?> known = orNull(() -> super.getFieldType(field));
    return known != null || type == null
        ? known
        : BeanProperty.typeAt(type, Path.parse(fixedField(field))).resolve();
  }

  @Override
  public @Nullable PropertyEditor findEditor(@Nullable String field, @Nullable Class<?> valueType) {
    return spring == null
        ? null
        : target == null
            ? super.findEditor(field, valueType)
            : orNull(() -> super.findEditor(field, valueType));
  }

  private boolean showsTyped(String field) {
    String path = fixedField(field);
    return target == null
        || (typed.containsKey(path)
            && (faulty.contains(outermost(path))
                || (spring != null && !getPropertyAccessor().isReadableProperty(path))));
  }

  private static String outermost(String field) {
    return field.split("[.\\[]", 2)[0];
  }

  /**
   * Asks the target, unless there is none or the path leads through a part that could not be built.
   */
  private <T> @Nullable T orNull(Supplier<@Nullable T> question) {
    try {
      return target == null || spring == null ? null : question.get();
    } catch (BeansException unreachable) {
      return null;
    }
  }
}
