package io.codecbind.spring.internal.request;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeInspector;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a model attribute a request has anything for. Where only constrained fields are
 * required, the sender does not answer for the others unless the parameter has {@code @Valid}: they
 * hold the application's data, or belong to a form that is still blank.
 */
record NamedFields(HandlerInput input, ObjectModel struct, Set<String> sent) {

  /** Null if the sender answers for all fields. */
  static @Nullable NamedFields of(HandlerInput input, WebRequestView request) throws Exception {
    ObjectModel struct =
        input.binding() == HandlerInput.Binding.MODEL ? input.codec().model().object() : null;
    if (struct == null || !struct.constrained()) {
      return null;
    }
    return new NamedFields(
        input,
        struct,
        Stream.of(
                new NamedText(request).of(input).keySet(),
                request.files().keySet(),
                request.pathVariables().keySet(),
                request.headers(List.of()).keySet())
            .flatMap(Set::stream)
            .map(name -> folded(name.toString().split("[.\\[]", 2)[0]))
            .collect(Collectors.toSet()));
  }

  /**
   * Checks what Spring has bound over. What a field holds is entered if the request has reached it,
   * or if {@code @Valid} would.
   */
  Outcome verify(Object attribute) {
    boolean validated = input.validationHints() != null;
    if (!validated && struct.fields().stream().noneMatch(this::includes)) {
      return Outcome.valid(attribute);
    }
    return sendersFaults(
        input
            .codec()
            .verify(attribute, field -> includes(field) || (validated && cascades(field))));
  }

  /**
   * Without the faults of fields that the request has not named, unless the parameter has
   * {@code @Valid}.
   */
  Outcome sendersFaults(Outcome outcome) {
    Object draft =
        outcome.failed() && input.validationHints() == null ? outcome.partialValue() : null;
    if (draft == null) {
      return outcome;
    }
    List<Fault> own = outcome.faults().all().stream().filter(this::isSenders).toList();
    return own.isEmpty() && !outcome.faults().truncated()
        ? Outcome.valid(draft)
        : own.isEmpty() ? outcome : outcome.refused(own);
  }

  private boolean isSenders(Fault fault) {
    return fault.atRoot()
        ? struct.fields().stream().anyMatch(this::includes)
        : struct.fields().stream()
            .noneMatch(
                field ->
                    field.names().contains(fault.segments().get(0).toString()) && !includes(field));
  }

  private boolean includes(FieldModel field) {
    return Stream.concat(
            field.names().stream(), component(field).stream().map(TypeInspector.Property::name))
        .map(NamedFields::folded)
        .anyMatch(sent::contains);
  }

  private boolean cascades(FieldModel field) {
    return component(field).map(component -> CORE.types().cascades(component.type())).orElse(true);
  }

  private Optional<TypeInspector.Property> component(FieldModel field) {
    return CORE.types().properties(struct.type()).stream()
        .filter(component -> component.component().equals(field.component()))
        .findFirst();
  }

  /** Spring also binds a marker such as {@code _name}, and a header such as {@code First-Name}. */
  private static String folded(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }
}
