package io.codecbind.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.PropertyFilter;

/** Has the filter that a {@code @JsonFilter} names decide on a property that a codec writes. */
public final class Filters {
  private Filters() {}

  /**
   * Takes Jackson's writer of the property, which the filter may look at, and what writes it in
   * fact.
   */
  public static void write(
      Object id,
      Object instance,
      BeanPropertyWriter writer,
      Runnable own,
      JsonGenerator out,
      SerializationContext context) {
    FilterProvider filters = context.getFilterProvider();
    if (filters == null) {
      context.reportBadDefinition(
          instance.getClass(), "The mapper has no FilterProvider for the filter " + id);
    }
    PropertyFilter filter = requireNonNull(filters).findPropertyFilter(context, id, instance);
    if (filter == null) {
      own.run();
      return;
    }
    try {
      filter.serializeAsProperty(
          instance,
          out,
          context,
          writer instanceof AnyGetterWriter ? writer : new StandIn(writer, own));
    } catch (Exception e) {
      throw Casts.propagate(e);
    }
  }

  private static final class StandIn extends BeanPropertyWriter {
    private final Runnable own;

    StandIn(BeanPropertyWriter writer, Runnable own) {
      super(writer);
      this.own = own;
    }

    @Override
    public void serializeAsProperty(
        Object instance, JsonGenerator out, SerializationContext context) {
      own.run();
    }
  }
}
