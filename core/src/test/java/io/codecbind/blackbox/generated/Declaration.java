package io.codecbind.blackbox.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes the source of one seeded random class, {@code Root}, with the types that it refers to.
 *
 * <p>Each property's name has a word of its own, such as {@code p3}, whatever is put around it. A
 * path can therefore be compared without knowing how it was renamed. An unwrapped property, which
 * is in no path of the JSON, has a word such as {@code u3}.
 */
final class Declaration {
  static final String PACKAGE = "declared";

  private static final String HEAD =
      """
      package declared;
      import com.fasterxml.jackson.annotation.*;
      import io.codecbind.Dto;
      import io.codecbind.blackbox.generated.Parts.*;
      import io.swagger.v3.oas.annotations.media.Schema;
      import jakarta.validation.*;
      import jakarta.validation.constraints.*;
      import jakarta.validation.groups.*;
      import java.math.*;
      import java.time.*;
      import java.util.*;
      import org.openapitools.jackson.nullable.JsonNullable;
      import tools.jackson.databind.PropertyNamingStrategies.*;
      import tools.jackson.databind.annotation.*;
      """;

  final int seed;
  final String source;

  /** Whether it keeps to what most records and beans have. */
  final boolean ordinary;

  private final Dice dice;
  private final StringBuilder types = new StringBuilder();
  private int words;

  Declaration(int seed) {
    this.seed = seed;
    this.dice = new Dice(seed);
    this.ordinary = dice.chance(30);
    declare("Root", "@Dto ", "", 0);
    this.source = HEAD + "public class " + name() + " {\n" + types + "}\n";
  }

  String name() {
    return "D" + seed;
  }

  private boolean odd(int percent) {
    return !ordinary && dice.chance(percent);
  }

  /** Takes the class's annotations, and its "implements" clause. */
  private void declare(String name, String given, String parents, int depth) {
    int kind = dice.below(ordinary ? 7 : 10);
    List<Property> properties = new ArrayList<>();
    for (int count = 1 + dice.below(depth == 0 ? 5 : 3); count > 0; count--) {
      properties.add(property(depth, kind >= 3));
    }
    String marks = given + classMarks(name, properties);
    String extras = kind == 6 ? "" : extras(properties, kind >= 3);
    String head = "public static class " + name + parents + " {\n";
    String body =
        switch (kind) {
          case 0, 1, 2 ->
              "public record %s(%s)%s {\n"
                  .formatted(name, join(properties, Property::component, ", "), parents);
          case 3, 4, 5 -> head + mutable(name, properties);
          case 6 -> inheriting(name, parents, properties);
          case 7, 8 -> head + constructed(name, properties);
          default -> {
            marks += "@JsonDeserialize(builder = " + name + ".Builder.class) ";
            yield head + built(name, properties);
          }
        };
    types.append(marks).append(body).append(extras).append("}\n");
  }

  private String members(List<Property> properties) {
    return join(
        properties,
        property ->
            property.mutable(
                dice.oneOf(odd(35) ? List.of(Property.Access.values()) : Property.Access.USUAL),
                dice),
        "");
  }

  private String mutable(String name, List<Property> properties) {
    String members = members(properties);
    boolean assignable = !members.matches("(?s).*(Optional.empty|repeat).*");
    return members
        + (assignable && odd(15)
            ? "public " + name + "() {}\npublic " + constructor(name, properties, false)
            : "");
  }

  private String inheriting(String name, String parents, List<Property> properties) {
    int inherited = 1 + dice.below(properties.size());
    String base = "Base" + words++;
    String members = members(properties.subList(0, inherited));
    Property first = properties.get(0);
    String getter = first.type().bare() + " " + first.getterName() + "()";
    String face = "";
    if (members.contains("public " + getter) && dice.chance(50)) {
      face = " implements Has" + base;
      types.append(
          "public interface Has%s { %s %s; }\n".formatted(base, constraint(first.type()), getter));
    }
    types.append("public abstract static class %s%s {\n%s}\n".formatted(base, face, members));
    return "public static class %s extends %s%s {\n%s"
        .formatted(name, base, parents, members(properties.subList(inherited, properties.size())));
  }

  private String constructed(String name, List<Property> properties) {
    int passed = 1 + dice.below(properties.size());
    List<Property> arguments = properties.subList(0, passed);
    boolean named = dice.chance(40);
    return join(arguments, property -> property.immutable(dice), "")
        + members(properties.subList(passed, properties.size()))
        + dice.oneOf("public ", "public ", "@JsonCreator ", "")
        + constructor(name, arguments, named);
  }

  private static String constructor(String name, List<Property> arguments, boolean named) {
    return "%s(%s) { %s}\n"
        .formatted(
            name,
            join(
                arguments,
                each ->
                    (named ? "@JsonProperty(\"" + each.field() + "\") " : "") + each.parameter(),
                ", "),
            join(arguments, Property::assignment, ""));
  }

  private String built(String name, List<Property> properties) {
    return join(properties, property -> property.immutable(dice), "")
        + "private %s(Builder from) { %s}\n"
            .formatted(
                name, join(properties, each -> "%s = from.%1$s; ".formatted(each.field()), ""))
        + "@JsonPOJOBuilder(withPrefix = \"\") public static class Builder {\n"
        + join(
            properties,
            each ->
                "private %s;\n%spublic Builder %s(%1$s) { %sreturn this; }\n"
                    .formatted(each.parameter(), each.marks(), each.field(), each.assignment()),
            "")
        + "public %s build() { return new %1$s(this); }\n}\n".formatted(name);
  }

  private String classMarks(String name, List<Property> properties) {
    String first = "\"" + properties.get(0).field() + "\"";
    return dice.chance(10)
        ? dice.oneOf(
            "@JsonNaming(SnakeCaseStrategy.class) ",
            "@JsonInclude(JsonInclude.Include.NON_NULL) ",
            "@JsonIgnoreProperties(ignoreUnknown = true) ")
        : !odd(25)
            ? ""
            : dice.oneOf(
                "@NotBad ",
                "@GroupSequence({" + name + ".class, Extra.class}) ",
                "@JsonIgnoreProperties(" + first + ") ",
                "@JsonIgnoreProperties(value = " + first + ", allowGetters = true) ",
                "@JsonIncludeProperties(" + first + ") ",
                "@JsonPropertyOrder(alphabetic = true) ",
                "@JsonNaming(UpperCamelCaseStrategy.class) ",
                "@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY) ");
  }

  /** Members that stand for no field. */
  private String extras(List<Property> properties, boolean hasFields) {
    if (!odd(30)) {
      return "";
    }
    String bad = "\"bad\".equals(" + properties.get(0).field() + ")";
    String word = "P" + words++;
    String text = "\"\" + " + bad;
    return switch (dice.below(hasFields ? 5 : 4)) {
      case 0 -> "public int get%s() { return 42; }\n".formatted(word);
      case 1 -> "@AssertFalse boolean is%s() { return %s; }\n".formatted(word, bad);
      case 2 ->
          "@JsonIgnore @Size(min = 5) public String get%s() { return %s; }\n".formatted(word, text);
      case 3 ->
          "record %s(@AssertFalse boolean p0) {}\n@Valid %1$s get%1$s() { return new %1$s(%s); }\n"
              .formatted(word, bad);
      default ->
          """
          private final Map<String, Object> others = new TreeMap<>();
          @JsonAnySetter public void put(String key, Object value) { others.put(key, value); }
          @JsonAnyGetter public Map<String, Object> others() { return others; }
          """;
    };
  }

  private Property property(int depth, boolean hasAccessors) {
    FieldType type = type(depth, true);
    boolean unwrapped = type.bare().startsWith("Bean") && !type.bare().contains("[") && odd(15);
    String word = (unwrapped ? "u" : "p") + words++;
    String capital = word.toUpperCase(Locale.ROOT);
    List<String> names =
        !hasAccessors || !odd(25)
            ? List.of(word + "Name", capital + "Name")
            : dice.oneOf(
                List.of(
                    List.of(capital + "Id", capital + "Id"),
                    List.of("e" + capital, "e" + capital),
                    List.of("x" + capital, "X" + capital),
                    List.of(word + "url", capital + "URL"),
                    List.of("at" + word + "url", "At" + word + "URL"),
                    List.of("is" + capital, capital),
                    List.of("m" + capital, capital),
                    List.of("_" + word, capital),
                    List.of(word + "_id", capital + "_id")));
    return new Property(
        names.get(0),
        names.get(1),
        type,
        (dice.chance(55) ? constraint(type) : "") + cascade(type),
        unwrapped ? "@JsonUnwrapped " : marks(word, type));
  }

  private String constraint(FieldType type) {
    if (type.constraints().isEmpty()) {
      return "";
    }
    String constraint = dice.oneOf(type.constraints());
    String groups = dice.oneOf("Extra.class", "{Extra.class, Default.class}");
    return (ordinary && constraint.contains("NotBad"))
        ? ""
        : dice.chance(85)
            ? constraint + " "
            : constraint
                .replaceFirst("\\((\\d+)\\)", "(value = $1)")
                .replaceFirst("\\)$", ", groups = " + groups + ") ")
                .replace("(, ", "(");
  }

  private String cascade(FieldType type) {
    return !type.holdsBean() || dice.chance(30)
        ? ""
        : odd(25) ? "@Valid @ConvertGroup(from = Default.class, to = Extra.class) " : "@Valid ";
  }

  private String marks(String word, FieldType type) {
    if (dice.chance(20)) {
      return dice.oneOf(
          "@JsonProperty(\"x_" + word + "\") ",
          "@Schema(description = \"Text\") ",
          "@Schema(requiredMode = Schema.RequiredMode.NOT_REQUIRED) ",
          "@Schema(requiredMode = Schema.RequiredMode.REQUIRED) ",
          "@JsonInclude(JsonInclude.Include.NON_NULL) ");
    } else if (type.equals(FieldType.DATE) && dice.chance(30)) {
      return "@JsonFormat(pattern = \"dd.MM.uuuu\") ";
    }
    return !odd(25)
        ? ""
        : dice.oneOf(
            "@JsonIgnore ",
            "@JsonProperty ",
            "@JsonProperty(required = true) ",
            "@JsonProperty(access = JsonProperty.Access.READ_ONLY) ",
            "@JsonProperty(access = JsonProperty.Access.WRITE_ONLY) ",
            "@JsonAlias(\"a_" + word + "\") ",
            "@JsonSetter(nulls = Nulls.SKIP) ",
            "@JsonSetter(nulls = Nulls.FAIL) ",
            "@JsonInclude(JsonInclude.Include.NON_EMPTY) ",
            "@Schema(accessMode = Schema.AccessMode.READ_ONLY) ",
            type.equals(FieldType.TEXT) ? "@JsonDeserialize(using = Reversed.class) " : "");
  }

  private FieldType type(int depth, boolean outermost) {
    int kind = dice.below(100);
    if (kind < 12 && outermost) {
      return dice.oneOf(FieldType.PRIMITIVES);
    } else if (kind < 55 || depth >= 3) {
      return odd(4)
          ? FieldType.scalar("Object", null, "@NotNull()")
          : dice.oneOf(FieldType.REFERENCES);
    } else if (kind < 72) {
      return odd(15)
          ? union(depth)
          : odd(15) ? hierarchy(depth) : odd(20) ? generic(depth) : bean(depth);
    }
    FieldType element = type(depth + 1, false);
    String marks = (dice.chance(35) ? constraint(element) : "") + cascade(element);
    String[] sized = {"@NotNull()", "@NotEmpty()", "@Size(max = 2)"};
    return switch (dice.below(outermost ? 8 : 5)) {
      case 0, 1, 2 -> element.inside("List<%s>", marks, "new ArrayList<>()", sized);
      case 3 -> element.inside("Map<String, %s>", marks, "new HashMap<>()", sized);
      case 4 -> FieldType.TEXT.inside("Set<%s>", constraint(FieldType.TEXT), null, sized);
      case 5 -> element.inside("Optional<%s>", marks, "Optional.empty()", "@NotNull()");
      case 6 ->
          ordinary
              ? element
              : element.inside("JsonNullable<%s>", marks, "JsonNullable.undefined()");
      default -> FieldType.TEXT.inside("%s[]", "", null, "@NotNull()");
    };
  }

  private FieldType bean(int depth) {
    String name = "Bean" + words++;
    declare(name, dice.chance(20) ? "@Dto " : "", "", depth + 1);
    return FieldType.bean(name);
  }

  private FieldType union(int depth) {
    String name = "Union" + words++;
    types.append(
        """
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, %s)
        @JsonSubTypes({@JsonSubTypes.Type(value = A%s.class, name = "a"),
          @JsonSubTypes.Type(value = B%2$s.class, name = "b")})
        public interface %2$s {}
        """
            .formatted(
                dice.oneOf("property = \"kind\"", "include = JsonTypeInfo.As.WRAPPER_OBJECT"),
                name));
    declare("A" + name, "", " implements " + name, depth + 2);
    declare("B" + name, "", " implements " + name, depth + 2);
    return FieldType.bean(name);
  }

  /** A union whose base is a variant too. */
  private FieldType hierarchy(int depth) {
    String name = "Parent" + words++;
    types.append(
        """
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, %s) @JsonTypeName("a")
        @JsonSubTypes({%s@JsonSubTypes.Type(value = Sub%s.class, name = "b")})
        public static class %3$s {
        %s}
        public static class Sub%3$s extends %3$s {
        %s}
        """
            .formatted(
                dice.oneOf("property = \"kind\"", "include = JsonTypeInfo.As.WRAPPER_OBJECT"),
                dice.oneOf("", "@JsonSubTypes.Type(value = " + name + ".class, name = \"a\"), "),
                name,
                members(List.of(property(depth + 2, true))),
                members(List.of(property(depth + 2, true)))));
    return FieldType.bean(name);
  }

  private FieldType generic(int depth) {
    String name = "Box" + words++;
    String bound = bean(depth + 1).bare();
    types.append(
        "public record %s<T extends %s>(@Valid T p%d, List<@Valid T> p%d) {}\n"
            .formatted(name, bound, words, words + 1));
    words += 2;
    return FieldType.bean(name + dice.oneOf("<?>", "<" + bound + ">", ""));
  }

  private static String join(
      List<Property> properties, Function<Property, String> source, String separator) {
    return properties.stream().map(source).collect(Collectors.joining(separator));
  }
}
