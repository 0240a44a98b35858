package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.OptBoolean;
import io.codecbind.internal.mapper.LeafView;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Uploads;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.rules.LegacyFormats;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneRulesException;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.cfg.DateTimeFeature;

/**
 * Links the scalar types of the JDK, with their formats and what the mapper does to them.
 *
 * @param text whether values are parameters, which have their usual form whatever JSON has
 */
record ScalarLinker(MapperView mappers, boolean text) {
  static boolean covers(Class<?> type) {
    return plain(type) != null;
  }

  /** Whether codecs apply a format to a type by themselves, or it says nothing about that type. */
  static boolean compiles(Class<?> type, JsonFormat format) {
    boolean quoted = format.shape() == JsonFormat.Shape.STRING;
    if (format.with().length + format.without().length > 0
        || format.lenient() == OptBoolean.TRUE
        || !(quoted || format.shape() == JsonFormat.Shape.ANY)) {
      return false;
    } else if (type == Boolean.class
        || type == boolean.class
        || !(covers(type) || type.isEnum() || CodecLookup.isValueType(type))) {
      return false;
    }
    try {
      Node unused = formatted(type, format, ZoneOffset.UTC);
      return !CodecLookup.isValueType(type) || format.pattern().isEmpty();
    } catch (InvalidDeclarationException incomplete) {
      // Jackson can at least write a pattern that lacks some of a type's fields.
      if (incomplete.getCause() instanceof IllegalArgumentException
          || incomplete.getCause() instanceof ZoneRulesException) {
        throw incomplete;
      }
      return false;
    }
  }

  /** Null for any other type. */
  @Nullable Node link(Class<?> type, @Nullable JsonFormat format) {
    Node leaf = plain(type);
    if (type == Object.class && mappers.leaf(String.class).customDeserializer()) {
      // Jackson hands the strings in any JSON to that deserializer, which may be there to clean
      // them.
      return new Delegated(
          requireNonNull(leaf),
          mappers.bridge(TypeUse.ANY, null, null),
          Delegated.Reading.ALWAYS,
          false,
          null,
          false);
    } else if (type == Object.class && !text && mappers.writesTypeIds()) {
      // A value without its type id is what was written before the mapper was asked.
      return new Union(
          List.of(
              new Bridged(type, mappers.bridge(TypeUse.ANY, null, null)), requireNonNull(leaf)));
    } else if (leaf == null || !NodeTraits.scalar(leaf)) {
      return leaf;
    }
    Node formatted =
        format == null
            ? null
            : formatted(
                type, format, mappers.settings().serializationConfig().getTimeZone().toZoneId());
    if (formatted != null) {
      return formatted;
    } else if (format != null
        && format.shape() == JsonFormat.Shape.STRING
        && leaf instanceof Numeric) {
      return new Quoted(leaf);
    }
    DeserializationConfig config = mappers.settings().deserializationConfig();
    ZoneId zone = config.getTimeZone().toZoneId().normalized();
    // Without a pattern, Jackson ignores the zone that is named, and moves what it reads to the
    // mapper's.
    boolean moved =
        format != null
            && hasZone(format)
            && (type == OffsetDateTime.class || type == ZonedDateTime.class)
            && config.isEnabled(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE);
    return !moved
        ? asMapped(type, leaf)
        : new Normalised(
            asMapped(type, leaf),
            time ->
                time instanceof OffsetDateTime offset
                    ? offset.atZoneSameInstant(zone).toOffsetDateTime()
                    : ((ZonedDateTime) time).withZoneSameInstant(zone));
  }

  private static boolean hasZone(JsonFormat format) {
    return !format.timezone().equals(JsonFormat.DEFAULT_TIMEZONE);
  }

  private Node asMapped(Class<?> type, Node leaf) {
    LeafView mapper = mappers.leaf(type);
    if (!mapper.customDeserializer() && (text || (!mapper.changesWriting() && !mapper.rereads()))) {
      return leaf;
    }
    LinkLog.bridged(
        type.getSimpleName(), "the mapper is set up to read or write it in another way");
    JacksonBridge bridge = mappers.bridge(TypeUse.of(type), null, null);
    JsonType written = mapper.written();
    boolean otherType = written != null && !NodeTraits.reads(leaf, written);
    if (otherType
        && written == JsonType.STRING
        && leaf instanceof Numeric
        && !mapper.customDeserializer()) {
      return new Delegated(new Quoted(leaf), bridge, Delegated.Reading.NEVER, true, written, false);
    }
    boolean retyped =
        otherType || (mapper.reshaped() && leaf instanceof Formatted && !stillReads(leaf, mapper));
    return new Delegated(
        leaf,
        bridge,
        mapper.customDeserializer()
            ? Delegated.Reading.ALWAYS
            : retyped || mapper.rereads() ? Delegated.Reading.FIRST : Delegated.Reading.NEVER,
        mapper.changesWriting(),
        written,
        retyped);
  }

  /** Whether the mapper's text is still of the usual format, as when only its zone differs. */
  private static boolean stillReads(Node leaf, LeafView mapper) {
    return mapper.text() != null
        && ((Formatted) leaf).format().parse().parse(requireNonNull(mapper.text())) != null;
  }

  private static @Nullable Node plain(Class<?> type) {
    TextFormat other = Optional.ofNullable(LegacyFormats.of(type)).orElse(Uploads.of(type));
    return other != null ? new Formatted(other) : BuiltInTypes.leaf(TypeUse.of(type).boxed());
  }

  /** Null if the format has neither a pattern nor a zone for this type. */
  private static @Nullable Node formatted(Class<?> type, JsonFormat format, ZoneId dateZone) {
    boolean temporal = plain(type) instanceof Formatted own && own.format().temporal();
    return temporal && (!format.pattern().isEmpty() || (type == Date.class && hasZone(format)))
        ? BuiltInTypes.patterned(type, format, dateZone)
        : null;
  }
}
