package io.codecbind.internal.imported;

import static io.codecbind.internal.imported.ImportedSchema.as;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.rules.Addresses;
import io.codecbind.internal.rules.Formats;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.net.URI;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.StringNode;

/**
 * The keywords about one value: its type, its bounds and its format. They use the codecs' own
 * rules.
 */
final class ScalarAssertions {
  private static final Set<String> TYPES =
      Set.of("string", "integer", "number", "boolean", "array", "object", "null");

  private ScalarAssertions() {}

  static Assertion type(@Nullable Object argument) {
    List<?> types = argument instanceof List<?> list ? list : Collections.singletonList(argument);
    if (types.isEmpty() || !types.stream().allMatch(type -> type != null && TYPES.contains(type))) {
      throw new InvalidDeclarationException(
          "the type " + argument + " is not one of JSON Schema's");
    }
    String expected = types.stream().map(Object::toString).collect(Collectors.joining(" or "));
    return (value, run, faults) -> {
      String received = value.getNodeType().name().toLowerCase(Locale.ROOT);
      if (types.contains(received)) {
        return;
      } else if (!value.isNumber() || !types.contains("integer")) {
        faults.add(
            value.isNull()
                ? Code.REQUIRED.fault()
                : Mismatches.type("", expected, received, scalar(value)));
      } else if (value.decimalValue().stripTrailingZeros().scale() > 0) {
        faults.add(about(value, Code.INVALID_INTEGER.fault()));
      }
    };
  }

  static Assertion of(String keyword, @Nullable Object argument) {
    Side side = keyword.toLowerCase(Locale.ROOT).contains("min") ? Side.MIN : Side.MAX;
    return switch (keyword) {
      case "enum" -> oneOf(as(List.class, argument));
      case "const" -> oneOf(Collections.singletonList(argument));
      case "minLength", "maxLength" ->
          rule(Rules.length(side, count(argument)), JsonNode::isString);
      case "pattern" -> rule(Rules.search(as(String.class, argument)), JsonNode::isString);
      case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum" ->
          rule(
              Rules.bound(side, as(Number.class, argument), !keyword.startsWith("exclusive")),
              JsonNode::isNumber);
      case "multipleOf" -> rule(Rules.multipleOf(as(Number.class, argument)), JsonNode::isNumber);
      case "minItems", "maxItems" ->
          size(Rules.size(side, count(argument), false), JsonNode::isArray);
      case "minProperties", "maxProperties" ->
          size(Rules.size(side, count(argument), true), JsonNode::isObject);
      case "format" -> format(as(String.class, argument));
      default ->
          throw new InvalidDeclarationException(
              "the keyword "
                  + keyword
                  + " is not supported, so it would not be enforced. Remove it, and state it with refine()");
    };
  }

  private static Assertion format(String format) {
    return switch (format) {
      case "email" -> text("INVALID_EMAIL", Addresses::email);
      case "ipv4" -> text("INVALID_IPV4", Addresses::ipv4);
      case "ipv6" -> text("INVALID_IPV6", Addresses::ipv6);
      case "uri" ->
          text(
              Code.INVALID_FORMAT.key("uri"),
              text -> Optional.ofNullable(Addresses.uri(text)).filter(URI::isAbsolute).isPresent());
      case "uri-reference" -> parsed(URI.class);
      case "uuid" -> parsed(UUID.class);
      case "date" -> parsed(LocalDate.class);
      case "date-time" -> parsed(OffsetDateTime.class);
      case "byte" -> parsed(byte[].class);
      case "int32" -> within(NumberKind.INT);
      case "int64" -> within(NumberKind.LONG);
      case "float", "double", "password", "binary" -> (value, run, faults) -> {};
      default ->
          throw new InvalidDeclarationException(
              "the format "
                  + format
                  + " is not supported, so it would not be enforced. Remove it, or state it as a pattern");
    };
  }

  private static Assertion parsed(Class<?> type) {
    TextFormat format = requireNonNull(Formats.of(type));
    return text(format.key(), text -> format.parse().parse(text) != null);
  }

  private static Assertion text(String key, Predicate<String> test) {
    return rule(Rule.of(key, test), JsonNode::isString);
  }

  private static Assertion within(NumberKind kind) {
    List<Assertion> bounds = List.of(of("minimum", kind.min()), of("maximum", kind.max()));
    return (value, run, faults) -> bounds.forEach(bound -> bound.check(value, run, faults));
  }

  private static Assertion oneOf(List<?> allowed) {
    Set<String> forms =
        allowed.stream()
            .map(value -> canonical(JsonMapper.shared().valueToTree(value)))
            .collect(Collectors.toSet());
    return (value, run, faults) -> {
      if (!forms.contains(canonical(value, run))) {
        faults.add(about(value, Code.INVALID_ENUM.fault().params(Map.of("allowed", allowed))));
      }
    };
  }

  private static Assertion rule(Rule rule, Predicate<JsonNode> applies) {
    Rule[] rules = {rule};
    return (value, run, faults) -> {
      int broken = applies.test(value) ? Checks.firstBroken(rules, scalar(value)) : 0;
      if (broken < 0) {
        run.gaveUp();
      }
      if (broken != 0) {
        faults.add(about(value, broken > 0 ? rule.fault() : Code.TOO_COMPLEX.fault()));
      }
    };
  }

  private static Assertion size(Rule rule, Predicate<JsonNode> applies) {
    return (value, run, faults) -> {
      if (applies.test(value) && !requireNonNull(rule.sizeTest()).test(value.size())) {
        faults.add(rule.fault());
      }
    };
  }

  /**
   * Text that is equal for values that JSON Schema calls equal: key order and a number's form
   * aside.
   */
  private static String canonical(JsonNode value) {
    return write(value, new StringBuilder()).toString();
  }

  private static StringBuilder write(JsonNode value, StringBuilder text) {
    if (value.isObject()) {
      text.append('{');
      for (String name : new TreeSet<>(value.propertyNames())) {
        write(value.get(name), write(StringNode.valueOf(name), text));
      }
      return text.append('}');
    } else if (value.isArray()) {
      text.append('[');
      for (JsonNode item : value) {
        write(item, text);
      }
      return text.append(']');
    }
    return value.isString()
        ? text.append('"')
            .append(value.stringValue().length())
            .append(':')
            .append(value.stringValue())
        : text.append(value.isNumber() ? value.decimalValue().stripTrailingZeros() : value)
            .append(',');
  }

  /** Pays for the text, which is made again at each level that compares values. */
  static String canonical(JsonNode value, ValidationRun run) {
    String text = canonical(value);
    run.budget.spend(text.length());
    return text;
  }

  static Fault about(JsonNode value, Fault fault) {
    return fault.value(scalar(value));
  }

  static @Nullable Object scalar(JsonNode value) {
    return value.isString()
        ? value.stringValue()
        : value.isNumber()
            ? value.numberValue()
            : value.isBoolean() ? (Object) value.booleanValue() : null;
  }

  private static int count(@Nullable Object argument) {
    return (int)
        Math.min(
            Integer.MAX_VALUE, ImportedSchema.<Number>as(Number.class, argument).doubleValue());
  }
}
