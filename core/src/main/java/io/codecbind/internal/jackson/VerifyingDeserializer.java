package io.codecbind.internal.jackson;

import io.codecbind.internal.engine.Program;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/** Applies a codec's rules to what Jackson has made of a type that the codec leaves to it. */
final class VerifyingDeserializer extends DelegatingDeserializer {
  private final RoutedType routed;
  private final JavaType type;

  VerifyingDeserializer(ValueDeserializer<?> stock, RoutedType routed, JavaType type) {
    super(stock);
    this.routed = routed;
    this.type = type;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> other) {
    return new VerifyingDeserializer(other, routed, type);
  }

  @Override
  public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
    // A scalar may be the id of an object that is still being read.
    boolean reference = getObjectIdReader(context) != null && parser.currentToken().isScalarValue();
    Object value = super.deserialize(parser, context);
    return reference ? value : verified(value, parser, context);
  }

  @Override
  public @Nullable Object deserialize(
      JsonParser parser, DeserializationContext context, Object stored) {
    return verified(super.deserialize(parser, context, stored), parser, context);
  }

  private @Nullable Object verified(
      @Nullable Object value, JsonParser parser, DeserializationContext context) {
    Program program = routed.program().viewing(context.getActiveView());
    return value == null
        ? null
        : CodecDeserializer.valueOf(program.verify(value), program, parser, type);
  }
}
