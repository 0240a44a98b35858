package io.codecbind.spring.internal.databinder;

import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.ValueModel;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault lies, as Spring names it.
 *
 * @param model what a codec reads there; null if none is known
 * @param omitted what the field holds if nothing sets it
 */
record JavaPlace(List<Object> path, @Nullable ValueModel model, DefaultSupplier omitted) {

  static JavaPlace of(Fault fault, HandlerInput input) {
    List<Object> wire = fault.segments().stream().skip(input.name() == null ? 0 : 1).toList();
    JavaPlace place =
        new JavaPlace(
            List.of(), input.decoded() ? input.codec().model() : null, DefaultSupplier.NULL);
    for (Object segment : wire) {
      place = place.enter(segment, fault.owners());
    }
    List<Object> known = input.decoded() ? null : fault.javaPath();
    return known == null ? place : new JavaPlace(known, null, DefaultSupplier.NULL);
  }

  private JavaPlace enter(Object segment, List<Class<?>> owners) {
    if (model != null && model.patchTarget() != null) {
      return new JavaPlace(path, model.patchTarget(), omitted).enter(segment, owners);
    } else if (model != null && model.mapValue() != null) {
      return under(new Path.Key(segment.toString()), model.mapValue(), DefaultSupplier.NULL);
    } else if (model != null && model.element() != null) {
      return under(segment, model.element(), DefaultSupplier.NULL);
    }
    return Stream.ofNullable(model)
        .flatMap(known -> known.objects().stream())
        .sorted(Comparator.comparing(struct -> !owners.contains(struct.type().raw())))
        .flatMap(struct -> Stream.ofNullable(field(struct, segment.toString())))
        .findFirst()
        .orElseGet(
            () ->
                under(
                    segment instanceof Integer ? segment : segment.toString(),
                    null,
                    DefaultSupplier.NULL));
  }

  private @Nullable JavaPlace field(ObjectModel owner, String name) {
    for (FieldModel field : owner.fields()) {
      if (field.names().contains(name)) {
        BeanProperty property = BeanProperty.of(owner, field);
        JavaPlace inside = under(property.name(), field.model(), property.empty());
        return field.unwrapped() ? inside.enter(name, List.of()) : inside;
      }
    }
    return null;
  }

  private JavaPlace under(Object segment, @Nullable ValueModel part, DefaultSupplier empty) {
    return new JavaPlace(Stream.concat(path.stream(), Stream.of(segment)).toList(), part, empty);
  }
}
