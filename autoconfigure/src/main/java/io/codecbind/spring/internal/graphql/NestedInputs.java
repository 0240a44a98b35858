package io.codecbind.spring.internal.graphql;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeInspector;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.ArgumentValue;

/**
 * Decodes the codec-backed parts of an ordinary bean in advance. Spring's binder takes an instance
 * as it finds it.
 */
final class NestedInputs {
  private final CodecEngine engine;
  private final Map<TypeUse, CompiledCodec> codecs = new ConcurrentHashMap<>();

  NestedInputs(CodecEngine engine) {
    this.engine = engine;
  }

  /** What an {@code Optional} or an {@code ArgumentValue} holds. */
  static TypeUse content(TypeUse type) {
    return type.raw() == ArgumentValue.class ? type.argument(0) : type.content();
  }

  /**
   * Whether a scalar stands for an object, which only a converter or a custom scalar of the
   * application can mean.
   */
  static boolean isReference(@Nullable Object sent, CompiledCodec codec) {
    return sent != null && !(sent instanceof Map<?, ?>) && codec.model().isObject();
  }

  /** What was sent, with instances in place of those parts. Their faults are added to a list. */
  @Nullable Object decode(
      @Nullable Object sent,
      TypeUse declared,
      GraphQlInput place,
      List<Object> path,
      List<Fault> faults) {
    TypeUse type = content(declared);
    if (sent == null) {
      return null;
    }
    if (engine.backs(type.raw())) {
      CompiledCodec codec =
          codecs.computeIfAbsent(
              type.unannotated(), bare -> engine.compileParameter(bare, null, false, List.of()));
      if (isReference(sent, codec)) {
        return sent;
      }
      GraphQlInput read = place.readBy(codec.model());
      Outcome outcome = read.located(codec.readValue(read.json(sent, engine.mapper())));
      for (Fault fault : outcome.faults().all()) {
        faults.add(fault.at(Stream.concat(path.stream(), fault.segments().stream()).toList()));
      }
      return outcome.value();
    }
    if (sent instanceof Collection<?> list) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (Object element : list) {
        elements.add(
            decode(element, type.argument(0), place, below(path, elements.size()), faults));
      }
      return elements;
    }
    if (!(sent instanceof Map<?, ?> object)) {
      return sent;
    }
    List<TypeInspector.Property> properties = CORE.types().properties(type);
    Map<Object, @Nullable Object> parts = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : object.entrySet()) {
      Object key = entry.getKey();
      TypeUse part =
          properties.stream()
              .filter(property -> key.equals(property.name()) || key.equals(property.component()))
              .map(TypeInspector.Property::type)
              .findFirst()
              .orElse(Map.class.isAssignableFrom(type.raw()) ? type.argument(1) : TypeUse.ANY);
      GraphQlInput inside = place.inside(key.toString(), null);
      parts.put(key, decode(entry.getValue(), part, inside, below(path, key), faults));
    }
    return parts;
  }

  private static List<Object> below(List<Object> path, Object segment) {
    return Stream.concat(path.stream(), Stream.of(segment)).toList();
  }
}
