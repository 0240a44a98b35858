package io.codecbind.internal.read.text;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Uploads;
import io.codecbind.internal.read.ChoiceLookup;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.rules.AsciiSet;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Faults;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one text as the scalar type that was declared, whatever the text looks like. */
final class ScalarReaders {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
  private static final int LONG_DIGITS = 18;
  private static final Map<String, Boolean> BOOLEANS =
      Map.of(
          "true", true, "1", true, "on", true, "yes", true, "false", false, "0", false, "off",
          false, "no", false);

  @FunctionalInterface
  private interface Conversion {
    Object apply(String text, boolean coerce, Faults faults);
  }

  private ScalarReaders() {}

  static Reader<ParameterInput> text(Text leaf) {
    return reader(leaf, (text, coerce, faults) -> text);
  }

  static Reader<ParameterInput> bool(Bool leaf) {
    return reader(leaf, ScalarReaders::toBoolean);
  }

  static Reader<ParameterInput> number(Numeric leaf, Limits limits) {
    NumberParser numbers = new NumberParser(leaf.kind(), limits.maxNumberDigits());
    return reader(leaf, (text, coerce, faults) -> toNumber(numbers, text, coerce, faults));
  }

  static Reader<ParameterInput> formatted(Formatted leaf) {
    TextFormat format = leaf.format();
    return reader(
        leaf,
        (text, coerce, faults) ->
            format.read(coerce && format.temporal() ? text.strip() : text, faults));
  }

  static Reader<ParameterInput> choice(Choice leaf, Limits limits) {
    return reader(leaf, toChoice(leaf, limits));
  }

  private static Reader<ParameterInput> reader(Node leaf, Conversion conversion) {
    String expected = NodeTraits.typeName(leaf);
    Class<?> fileType = Uploads.isFile(leaf) ? NodeTraits.javaType(leaf) : null;
    boolean keepsBlank = leaf instanceof Text;
    return (param, faults) -> {
      String text = param.only();
      if (text == null) {
        if (leaf instanceof Bool && param.marked()) {
          return false;
        }
        if (param.isNull || !param.entries.stream().allMatch(ParameterEntry::ends)) {
          return param.mismatch(expected, faults);
        }
        List<String> texts =
            param.entries.stream()
                .flatMap(entry -> entry.values().stream())
                .filter(sent -> keepsBlank || !param.coerce() || !sent.isBlank())
                .toList();
        if (texts.size() != 1) {
          return faults.add((texts.isEmpty() ? Code.REQUIRED : Code.DUPLICATE_FIELD).fault());
        }
        text = texts.get(0);
      }
      Object file = fileType == null ? null : param.session.options.files().get(text);
      return fileType != null && fileType.isInstance(file)
          ? file
          : conversion.apply(text, param.coerce(), faults);
    };
  }

  private static Object toBoolean(String text, boolean coerce, Faults faults) {
    Boolean value = coerce ? BOOLEANS.get(text.strip().toLowerCase(Locale.ROOT)) : null;
    return value != null
        ? value
        : faults.add(Mismatches.type(coerce ? "booleanText" : "", "boolean", "string", text));
  }

  private static Object toNumber(NumberParser numbers, String text, boolean coerce, Faults faults) {
    String digits = text.strip();
    if (coerce
        && !digits.isEmpty()
        && digits.length() <= Math.min(LONG_DIGITS, numbers.maxDigits())
        && AsciiSet.DIGIT.skip(digits, 0) == digits.length()) {
      return numbers.of(Long.parseLong(digits), faults);
    }
    boolean whole = numbers.kind().whole();
    Matcher decimal = DECIMAL.matcher(digits);
    if (coerce && decimal.matches() && !(whole && decimal.start(1) >= 0)) {
      return numbers.parse(digits, faults);
    }
    String expected = whole ? "integer" : "number";
    return faults.add(Mismatches.type(coerce ? expected + "Text" : "", expected, "string", text));
  }

  private static Conversion toChoice(Choice choice, Limits limits) {
    ChoiceLookup choices =
        new ChoiceLookup(new Choice(choice.enumType(), choice.values(), choice.aliases()));
    ChoiceLookup lenient = new ChoiceLookup(choice);
    Map<String, Set<Object>> folded = new HashMap<>();
    Stream.concat(choice.values().entrySet().stream(), choice.aliases().entrySet().stream())
        .forEach(
            entry ->
                folded
                    .computeIfAbsent(fold(entry.getKey().toString()), key -> new HashSet<>())
                    .add(entry.getValue()));
    NumberParser decimals = new NumberParser(NumberKind.DECIMAL, limits.maxNumberDigits());
    return (text, coerce, faults) -> {
      Object value = choices.get(text);
      if (value == null && coerce) {
        Set<Object> alike = folded.getOrDefault(fold(text), Set.of());
        value = alike.size() == 1 ? alike.iterator().next() : choices.get(text.strip());
        if (value == null) {
          value = choices.get(toNumber(decimals, text, true, faults.trial()));
        }
        if (value == null) {
          value = choices.get(toBoolean(text, true, faults.trial()));
        }
      }
      return value != null ? value : lenient.find(text, faults);
    };
  }

  private static String fold(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
