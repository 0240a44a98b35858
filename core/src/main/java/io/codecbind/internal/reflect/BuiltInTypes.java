package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.PatchType;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.rules.Formats;
import io.codecbind.internal.rules.LegacyFormats;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.TimeFormats;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Constructor;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The JDK and Jackson types that have a codec of their own. */
public final class BuiltInTypes {
  private BuiltInTypes() {}

  public static boolean covers(Class<?> type) {
    return leaf(TypeUse.of(type).boxed()) != null
        || type.isArray()
        || type == Optional.class
        || type == Map.class
        || isPatch(type)
        || isCollection(type);
  }

  /** Whether a type only holds the values of its type arguments. */
  public static boolean isContainer(Class<?> type) {
    return type.isArray()
        || type == Optional.class
        || type == Map.class
        || isCollection(type)
        || ConcreteCollections.covers(type);
  }

  public static boolean isPatch(Class<?> type) {
    return type.isAnnotationPresent(PatchType.class);
  }

  /** Makes an instance of the type of patches from a document. */
  public static Mapping patchMaker(Class<?> type) {
    Constructor<?> constructor =
        type.getAnnotation(PatchType.class).value().getDeclaredConstructors()[0];
    Instantiation.Creator creator = Handles.creator(DtoDescriptor.accessible(constructor), 0);
    return document -> creator.create(new Object[] {document});
  }

  public static boolean isCollection(Class<?> type) {
    return type == List.class
        || type == Set.class
        || type == Collection.class
        || type == Iterable.class;
  }

  /** The node of a scalar or of any JSON; null for any other class. */
  public static @Nullable Node leaf(Class<?> type) {
    NumberKind number = NumberKind.of(type);
    TextFormat format = Formats.of(type);
    if (number != null) {
      return new Numeric(number);
    } else if (format != null) {
      return new Formatted(format);
    } else if (type == String.class) {
      return new Text();
    } else if (type == Void.class) {
      return new Checked(new AnyJson(false), List.of(Rules.onlyNull()));
    } else if (type == Boolean.class) {
      return new Bool();
    }
    return type == Object.class || type == JsonNode.class
        ? new AnyJson(type == JsonNode.class)
        : null;
  }

  /**
   * The leaf of a date or time with a {@code @JsonFormat} pattern or zone. Takes the zone of a
   * {@code Date} that names none.
   */
  public static Node patterned(Class<?> type, JsonFormat format, ZoneId dateZone) {
    try {
      ZoneId zone =
          format.timezone().equals(JsonFormat.DEFAULT_TIMEZONE)
              ? null
              : ZoneId.of(format.timezone(), ZoneId.SHORT_IDS);
      Locale locale =
          format.locale().equals(JsonFormat.DEFAULT_LOCALE)
              ? Locale.ENGLISH
              : Locale.forLanguageTag(format.locale().replace('_', '-'));
      return new Formatted(
          type == Date.class
              ? LegacyFormats.date(format.pattern(), requireNonNullElse(zone, dateZone), locale)
              : TimeFormats.patterned(type, format.pattern(), zone, locale));
    } catch (DateTimeException e) {
      throw new InvalidDeclarationException(
          "the @JsonFormat timezone " + format.timezone() + " is unknown", e);
    }
  }
}
