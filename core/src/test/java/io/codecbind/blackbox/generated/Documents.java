package io.codecbind.blackbox.generated;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Draws JSON for a type, with the keys that a stock mapper reads or writes for it. */
record Documents(JsonMapper mapper, Dice dice) {
  private static final Map<String, List<String>> SCALARS =
      Map.of(
          "String", List.of("'abc'", "'word'", "'xy'"),
          "Integer", List.of("1", "7", "99"),
          "Long", List.of("0", "4000000000"),
          "Double", List.of("1.5", "2"),
          "BigDecimal", List.of("0.50", "12"),
          "Boolean", List.of("true"),
          "Colour", List.of("'RED'", "'green'"),
          "UUID", List.of("'00000000-0000-4000-8000-000000000001'"),
          "LocalDate", List.of("'2001-02-03'"),
          "Object", List.of("'abc'", "3", "{'k':[true]}"));

  /** Separated by spaces. */
  private static final String WRONG =
      "null null null '' '\\t' 'bad' 'bad' 'TOOLONG' 'Zoë' '5' 'GREEN' '2999-01-01' 0 -1 100 2.5"
          + " 1e2 -0.0 99999999999 false [] [null] ['xy','xy'] {}";

  JsonNode valid(Class<?> type) {
    return draw(mapper.constructType(type));
  }

  /** A copy with one value replaced or removed, or with a key added. */
  JsonNode mutated(JsonNode document) {
    JsonNode copy = document.deepCopy();
    JsonNode holder = dice.oneOf(containers(copy).toList());
    JsonNode other = parse(dice.oneOf(WRONG.split(" ", -1)));
    if (holder instanceof ArrayNode array) {
      array.insert(dice.below(array.size() + 1), dice.chance(30) ? array.get(0) : other);
    } else if (holder.isEmpty() || dice.chance(10)) {
      ((ObjectNode) holder).set("unknown", other);
    } else {
      String key = dice.oneOf(List.copyOf(holder.propertyNames()));
      if (dice.chance(30)) {
        ((ObjectNode) holder).remove(key);
      } else {
        ((ObjectNode) holder).set(key, other);
      }
    }
    return copy;
  }

  private static Stream<JsonNode> containers(JsonNode json) {
    return json.isContainer()
        ? Stream.concat(Stream.of(json), json.valueStream().flatMap(Documents::containers))
        : Stream.empty();
  }

  private JsonNode draw(JavaType type) {
    Class<?> raw = type.getRawClass();
    List<String> scalars =
        SCALARS.get(
            switch (raw.getSimpleName()) {
              case "int" -> "Integer";
              case "long" -> "Long";
              case "boolean" -> "Boolean";
              default -> raw.getSimpleName();
            });
    if (scalars != null) {
      return parse(dice.oneOf(scalars));
    } else if (type.isReferenceType()) {
      return draw(type.getContentType());
    } else if (type.isMapLikeType()) {
      return mapper.createObjectNode().set("key", draw(type.getContentType()));
    } else if (type.isContainerType()) {
      return mapper.createArrayNode().add(draw(type.getContentType()));
    } else if (!raw.isAnnotationPresent(JsonSubTypes.class)) {
      return object(type);
    }
    JsonSubTypes.Type variant = dice.oneOf(List.of(raw.getAnnotation(JsonSubTypes.class).value()));
    boolean base = !raw.isInterface() && dice.chance(50);
    String name = base ? "a" : variant.name();
    ObjectNode content = object(base ? type : mapper.constructType(variant.value()));
    return raw.getAnnotation(JsonTypeInfo.class).include() == JsonTypeInfo.As.WRAPPER_OBJECT
        ? mapper.createObjectNode().set(name, content)
        : content.put("kind", name);
  }

  private ObjectNode object(JavaType type) {
    ObjectNode object = mapper.createObjectNode();
    Set<String> words = new HashSet<>();
    for (BeanPropertyDefinition property : properties(type)) {
      AnnotatedMember member =
          property.getMutator() != null ? property.getMutator() : property.getAccessor();
      if (member == null
          || property.getName().startsWith("@")
          || !words.add(
              property.getName().toLowerCase(Locale.ROOT).replaceFirst(".*([pu]\\d+).*", "$1"))) {
        continue;
      }
      JsonNode value =
          draw(property.getMutator() != null ? property.getPrimaryType() : member.getType());
      if (member.hasAnnotation(JsonUnwrapped.class) && value instanceof ObjectNode own) {
        object.setAll(own);
      } else {
        object.set(
            property.getName(),
            member.hasAnnotation(JsonFormat.class) ? parse("'03.02.2001'") : value);
      }
    }
    return object;
  }

  /** Those that are only written are sent too, and must then not be bound. */
  private List<BeanPropertyDefinition> properties(JavaType type) {
    DeserializationConfig config = mapper.deserializationConfig();
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    BeanDescription read =
        classes.introspectForDeserialization(type, classes.introspectClassAnnotations(type));
    JsonDeserialize built = type.getRawClass().getAnnotation(JsonDeserialize.class);
    List<BeanPropertyDefinition> all =
        new ArrayList<>(
            (built == null
                    ? read
                    : classes.introspectForDeserializationWithBuilder(
                        mapper.constructType(built.builder()), read))
                .findProperties());
    all.addAll(classes.introspectForSerialization(type, read.getClassInfo()).findProperties());
    return all;
  }

  private JsonNode parse(String json) {
    return mapper.readTree(json.replace('\'', '"'));
  }
}
