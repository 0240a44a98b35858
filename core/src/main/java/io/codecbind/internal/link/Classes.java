package io.codecbind.internal.link;

import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Backing;
import io.codecbind.internal.reflect.DtoShape;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides whether a codec is derived for a class that is no record. */
final class Classes {

  private Classes() {}

  /**
   * Why none is, and what to do; null if one is. A class without a mark must be plain data, lest a
   * library's value class travel as its insides.
   */
  static @Nullable String obstacle(Class<?> type) {
    if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
      return "Declare it as a List, a Set or a Map";
    } else if (type.getSimpleName().matches("MultipartFile|FilePart")) {
      return "Take a file as a @RequestPart parameter of its own, beside the record";
    } else if (!DtoShape.possible(type)) {
      return advice(type);
    }
    DtoShape shape = DtoShape.of(type);
    List<DtoShape.Component> travelling =
        shape.components().stream().filter(component -> !Components.isIgnored(component)).toList();
    if (Backing.hasOwnCodec(type) || Tag.of(type) != null) {
      return travelling.isEmpty()
              && shape.components().stream().anyMatch(component -> component.direction() == null)
          ? "Its fields are private. Give them getters, or make it a record"
          : null;
    } else if (shape.creator() instanceof Assembly.Impossible impossible) {
      return travelling.isEmpty()
          ? advice(type)
          : advice(type) + ". If it is only written, mark it @Dto. " + impossible.reason();
    }
    return travelling.stream().anyMatch(component -> component.direction() == Field.Direction.BOTH)
        ? null
        : advice(type);
  }

  private static String advice(Class<?> type) {
    String name = type.getSimpleName();
    return "Declare a static Codec<"
        + name
        + "> CODEC in it, make it a record, register a codec with a CodecProvider, or leave it to Jackson with Codecs.jackson("
        + name
        + ".class)";
  }
}
