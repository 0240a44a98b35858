package io.codecbind.internal.compatible;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.scan.JsonScanner;
import io.codecbind.internal.scan.KeyTable;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.NullsConstantProvider;

/** Calls the creator or the setters of one of Jackson's bean deserializers, as that would. */
final class SureBeanReader implements SureReader {
  /** Stands for a null that was sent. */
  private static final Object NULL = new Object();

  /**
   * @param setter null for a creator's argument
   */
  record Slot(
      SettableBeanProperty property,
      SureReader reader,
      @Nullable BiConsumer<Object, @Nullable Object> setter) {}

  private final Instantiation.Creator creator;
  private final Slot[] slots;
  private final boolean constructs;
  private final boolean skipsUnknown;
  private final KeyTable keys;

  /**
   * @param slots the creator's arguments in their order, or else the setters
   * @param doubted the other keys that mean something to the mapper
   */
  SureBeanReader(
      Instantiation.Creator creator, List<Slot> slots, Set<String> doubted, boolean skipsUnknown) {
    this.creator = creator;
    this.slots = slots.toArray(Slot[]::new);
    this.constructs = slots.stream().allMatch(slot -> slot.setter == null);
    this.skipsUnknown = skipsUnknown;
    this.keys =
        new KeyTable(
            Stream.concat(slots.stream().map(slot -> slot.property.getName()), doubted.stream())
                .distinct()
                .toList());
  }

  @Override
  public Object read(SureInput in, JsonToken start) {
    in.enter(start, JsonToken.START_OBJECT);
    @Nullable Object[] values = new Object[slots.length];
    Object bean = constructs ? null : creator.create(new Object[0]);
    for (int key = -1; (key = in.scanner.nextKey(keys, key + 1)) != JsonScanner.END; ) {
      JsonToken token = in.scanner.value();
      if (key == KeyTable.UNKNOWN) {
        SureInput.require(skipsUnknown);
        in.skip(token);
        continue;
      }
      SureInput.require(key < slots.length && values[key] == null);
      Slot slot = slots[key];
      Object value =
          token == JsonToken.VALUE_NULL ? sentNull(slot.property, in) : slot.reader.read(in, token);
      values[key] = value == null ? NULL : value;
      if (bean != null) {
        requireNonNull(slot.setter).accept(bean, value);
      }
    }
    in.leave();
    return bean != null ? bean : construct(values, in);
  }

  private Object construct(@Nullable Object[] values, SureInput in) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] == null || values[i] == NULL) {
        values[i] = values[i] == null ? absent(slots[i].property, in) : null;
        SureInput.require(
            values[i] != null
                || !in.context().isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES));
      }
    }
    return requireNonNull(creator.create(values));
  }

  private static @Nullable Object sentNull(SettableBeanProperty property, SureInput in) {
    SureInput.require(!NullsConstantProvider.isSkipper(property.getNullValueProvider()));
    return property.getNullValueProvider().getNullValue(in.context());
  }

  private static @Nullable Object absent(SettableBeanProperty property, SureInput in) {
    SureInput.require(
        !property.isRequired()
            && !in.context().isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES));
    Object value = property.getNullValueProvider().getAbsentValue(in.context());
    return value != null ? value : property.getValueDeserializer().getAbsentValue(in.context());
  }
}
