package io.codecbind.internal.diagnosis;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.report.CodecInputException;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/**
 * Says why the mapper has refused one value. Jackson's messages name classes and quote input, so a
 * codec finds the words.
 */
final class ValueFaults {
  private ValueFaults() {}

  static List<Fault> of(
      RuntimeException refused, ReadTarget declared, ValueSlice value, Diagnosis diagnosis) {
    if (!JacksonFaults.path(refused).isEmpty() || refused instanceof CodecInputException) {
      return JacksonFaults.of(refused, diagnosis.engine.settings().api());
    }
    ReadTarget target = declared;
    while (target.deserializer() instanceof ReferenceTypeDeserializer<?>) {
      target = target.content(diagnosis.context);
    }
    Object sent = diagnosis.document.scalar(value);
    Fault fault =
        value.token() == JsonToken.VALUE_NULL
            ? Code.REQUIRED.fault()
            : explain(refused, target, value.token(), sent, diagnosis);
    return List.of(fault != null ? fault : Code.INVALID_VALUE.fault().value(Mismatches.echo(sent)));
  }

  static Fault ofKey(String text, Class<?> type, Diagnosis diagnosis) {
    Fault fault =
        type.isEnum()
            ? constant(type, text, diagnosis)
            : BuiltInTypes.leaf(type) != null || diagnosis.engine.settings().codecs().backs(type)
                ? first(diagnosis.engine.program(TypeUse.of(type)).readText(text))
                : null;
    return fault != null ? fault : Code.INVALID_VALUE.fault().value(text);
  }

  private static @Nullable Fault explain(
      RuntimeException refused,
      ReadTarget target,
      JsonToken token,
      @Nullable Object sent,
      Diagnosis diagnosis) {
    Class<?> type = TypeUse.of(target.type().getRawClass()).boxed();
    if (type.isEnum()) {
      return constant(type, sent, diagnosis);
    } else if (!target.isStandard()
        || target.deserializer() instanceof StdConvertingDeserializer<?>) {
      return null;
    } else if (BuiltInTypes.leaf(type) != null) {
      Object shape = sent != null ? sent : token == JsonToken.START_ARRAY ? List.of() : Map.of();
      return first(leaf(type, target.property(), diagnosis).readValue(shape));
    }
    boolean array = target.type().isCollectionLikeType() || target.type().isArrayType();
    boolean object =
        target.type().isMapLikeType()
            || target.types() != null
            || (target.deserializer() instanceof BeanDeserializerBase bean
                && BeanLayout.suits(bean, diagnosis.context));
    return refused instanceof MismatchedInputException
            && (array || object)
            && token != (array ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)
        ? Mismatches.type(
            "",
            array ? "array" : "object",
            sent != null ? JsonType.ofScalar(sent).broad().toString() : array ? "object" : "array",
            sent)
        : null;
  }

  /** The codec of a scalar, in the format that its property declares. */
  private static Program leaf(Class<?> type, @Nullable BeanProperty property, Diagnosis diagnosis) {
    JsonFormat format = property == null ? null : property.getAnnotation(JsonFormat.class);
    return format == null || format.pattern().isEmpty()
        ? diagnosis.engine.program(TypeUse.of(type))
        : diagnosis.engine.formatted(type, format);
  }

  /**
   * The constants are listed as the mapper reads them. Null if that is not known, or if one of them
   * was sent.
   */
  private static @Nullable Fault constant(
      Class<?> type, @Nullable Object sent, Diagnosis diagnosis) {
    TypeView view = diagnosis.engine.mappers().of(TypeUse.of(type));
    List<Object> allowed =
        Stream.of(type.getEnumConstants())
            .flatMap(constant -> spelling((Enum<?>) constant, view).stream())
            .toList();
    return allowed.isEmpty() || (sent != null && allowed.contains(sent))
        ? null
        : Code.INVALID_ENUM.fault().params(Map.of("allowed", allowed)).value(sent);
  }

  /** A creator may read other texts than the mapper writes. */
  private static Optional<Object> spelling(Enum<?> constant, TypeView view) {
    return Stream.concat(
            Stream.ofNullable(view.scalar(constant)),
            Stream.of(constant.name(), constant.name().toLowerCase(Locale.ROOT)))
        .filter(
            scalar -> {
              try {
                return view.customDeserializer() || constant.equals(view.fromScalar(scalar));
              } catch (RuntimeException refused) {
                return false;
              }
            })
        .findFirst();
  }

  private static @Nullable Fault first(Outcome outcome) {
    return outcome.failed() ? outcome.faults().all().get(0) : null;
  }
}
