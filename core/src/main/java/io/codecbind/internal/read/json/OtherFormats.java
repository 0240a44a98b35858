package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.scan.NumberSyntax;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Turns a document of another format into the JSON that a node expects, as maps, lists and scalars.
 * What does not fit stays as it is, for the node to refuse.
 *
 * @param textOnly whether the format has only text and repeated names, as XML does
 */
public record OtherFormats(boolean textOnly) {
  private static final int MAX_NUMBER_LENGTH = 1000;

  /** The values of a name that an object has several times. */
  private record Repeated(List<@Nullable Object> values) {}

  /**
   * Takes a parser on the value's first token, or inside its object. That parser limits the depth.
   */
  public @Nullable Object read(JsonParser parser, Node node) {
    return fitted(tree(parser), node);
  }

  private static @Nullable Object tree(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT, PROPERTY_NAME, END_OBJECT -> object(parser);
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(tree(parser));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          parser.isNaN() ? parser.getString() : parser.getNumberValueExact();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_EMBEDDED_OBJECT ->
          parser.getEmbeddedObject() instanceof byte[] bytes
              ? bytes
              : String.valueOf(parser.getEmbeddedObject());
      case VALUE_NULL -> null;
      default -> parser.getString();
    };
  }

  private static Map<String, @Nullable Object> object(JsonParser parser) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      parser.nextToken();
    }
    for (; parser.hasToken(JsonToken.PROPERTY_NAME); parser.nextToken()) {
      String name = parser.currentName();
      parser.nextToken();
      Object value = tree(parser);
      if (object.get(name) instanceof Repeated repeated) {
        repeated.values.add(value);
      } else {
        object.put(
            name,
            object.containsKey(name)
                ? new Repeated(new ArrayList<>(Arrays.asList(object.get(name), value)))
                : value);
      }
    }
    return object;
  }

  private @Nullable Object fitted(@Nullable Object sent, Node node) {
    for (Node part : NodeTraits.spine(node)) {
      if (part instanceof Enveloped envelope
          && sent instanceof Map<?, ?> object
          && object.size() == 1
          && envelope.names().containsAll(object.keySet())) {
        return Collections.singletonMap(
            object.keySet().iterator().next(),
            fitted(object.values().iterator().next(), envelope.inner()));
      } else if (part instanceof Delegated other && other.reading().always()) {
        return fitted(sent, new AnyJson(false));
      }
    }
    Node core = NodeTraits.core(node);
    Object value = sent instanceof Repeated repeated ? repeated.values : sent;
    if (textOnly
        && value instanceof Map<?, ?> element
        && NodeTraits.scalar(core)
        && element.containsKey("")) {
      // Its attributes are keys that nothing declares.
      value = element.get("");
    }
    boolean empty = textOnly && value instanceof String text && text.isBlank();
    if (value == null) {
      return null;
    } else if (core instanceof Sequence sequence && (textOnly || value instanceof List<?>)) {
      return items(empty ? List.of() : sent, sequence.element()).stream()
          .map(item -> fitted(item, sequence.element()))
          .toList();
    } else if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(
              i ->
                  fitted(
                      items.get(i),
                      core instanceof Tuple tuple && i < tuple.elements().size()
                          ? tuple.elements().get(i)
                          : new AnyJson(false)))
          .toList();
    } else if (value instanceof Map<?, ?> object) {
      return entries(object, core);
    } else if (empty && NodeTraits.jsonTypes(core).equals(Set.of(JsonType.OBJECT))) {
      return entries(Map.of(), core);
    }
    // White space counts in a string, but not around a date or a constant.
    boolean parsed =
        core instanceof Choice
            || (core instanceof Formatted && NodeTraits.javaType(core) != byte[].class);
    if (empty && (parsed || !NodeTraits.reads(core, JsonType.STRING))) {
      return null;
    }
    return scalar(textOnly && parsed && value instanceof String text ? text.strip() : value, core);
  }

  /** In XML a list is a repeated name, which an element of its own may hold. */
  private static List<?> items(@Nullable Object sent, Node element) {
    Object value = sent;
    if (sent instanceof Map<?, ?> object
        && (object.isEmpty()
            || (object.size() == 1
                && part(NodeTraits.core(element), object.keySet().iterator().next(), object)
                    == null))) {
      value = object.isEmpty() ? List.of() : object.values().iterator().next();
    }
    return value instanceof Repeated repeated
        ? repeated.values
        : value instanceof List<?> items ? items : Collections.singletonList(value);
  }

  private Map<Object, @Nullable Object> entries(Map<?, ?> object, Node core) {
    Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
    object.forEach(
        (key, value) ->
            entries.put(
                key,
                fitted(value, requireNonNullElse(part(core, key, object), new AnyJson(false)))));
    return entries;
  }

  /** The node of an object's key; null if the object has no such key. */
  private static @Nullable Node part(Node core, Object key, Map<?, ?> object) {
    if (core instanceof Struct struct) {
      Field field = struct.field((String) key);
      if (field == null) {
        return struct.rest() == null ? null : requireNonNull(struct.rest()).node();
      }
      return field.inlined() == null
          ? field.node()
          : part(NodeTraits.core(field.node()), key, object);
    } else if (core instanceof Tagged tagged
        && tagged.variants().get(String.valueOf(object.get(tagged.property())))
            instanceof Wrapper variant) {
      return part(NodeTraits.core(variant), key, object);
    } else if (core instanceof Tagged || core instanceof Union) {
      for (Node option : NodeValues.options(core)) {
        Node found =
            option instanceof Enveloped envelope
                ? (envelope.names().contains(key) ? envelope.inner() : null)
                : part(NodeTraits.core(option), key, object);
        if (found != null) {
          return found;
        }
      }
    }
    return core instanceof Dictionary map
        ? map.value()
        : core instanceof Patched patch ? part(NodeTraits.core(patch.target()), key, object) : null;
  }

  private Object scalar(Object value, Node core) {
    if (value instanceof byte[] bytes) {
      ByteBuffer bits = ByteBuffer.wrap(bytes);
      return NodeTraits.javaType(core) == UUID.class && bytes.length == 16
          ? new UUID(bits.getLong(), bits.getLong()).toString()
          : Base64.getEncoder().encodeToString(bytes);
    }
    if (!textOnly || !(value instanceof String sent) || NodeTraits.reads(core, JsonType.STRING)) {
      return value;
    }
    String text = sent.strip();
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true");
    }
    try {
      return text.length() <= MAX_NUMBER_LENGTH && NumberSyntax.token(text) != null
          ? new BigDecimal(text)
          : sent;
    } catch (NumberFormatException exponentTooLarge) {
      return sent;
    }
  }
}
