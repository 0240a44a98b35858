package io.codecbind.blackbox.generated;

import java.util.List;

/**
 * The type of a generated property.
 *
 * @param annotated its source, with annotations on the type arguments
 * @param bare its source without them
 * @param constraints those that a Validator can apply to it
 * @param initial an initialiser, or null
 * @param holdsBean whether {@code @Valid} on it has something to enter
 */
record FieldType(
    String annotated, String bare, List<String> constraints, String initial, boolean holdsBean) {
  static final FieldType TEXT =
      scalar(
          "String",
          "\"abc\"",
          "@NotNull()",
          "@NotBlank()",
          "@NotEmpty()",
          "@Size(max = 5)",
          "@Size(min = 2)",
          "@Pattern(regexp = \"[a-z]*\")",
          "@NotBad()");
  static final FieldType DATE = scalar("LocalDate", null, "@NotNull()", "@Past()");

  static final List<FieldType> REFERENCES =
      List.of(
          TEXT,
          TEXT,
          TEXT,
          DATE,
          scalar("Integer", "7", "@NotNull()", "@Min(1)", "@Max(99)", "@Positive()"),
          scalar("Long", "0L", "@NotNull()", "@PositiveOrZero()"),
          scalar("Double", null, "@NotNull()", "@Max(99)"),
          scalar("BigDecimal", null, "@NotNull()", "@DecimalMin(value = \"0.5\")"),
          scalar("Boolean", "true", "@NotNull()", "@AssertTrue()"),
          scalar("Colour", "Colour.RED", "@NotNull()"),
          scalar("UUID", null, "@NotNull()"));
  static final List<FieldType> PRIMITIVES =
      List.of(
          scalar("int", "3", "@Min(1)", "@Max(99)"),
          scalar("long", null, "@PositiveOrZero()"),
          scalar("boolean", "true", "@AssertTrue()"));

  static FieldType scalar(String name, String initial, String... constraints) {
    return new FieldType(name, name, List.of(constraints), initial, false);
  }

  static FieldType bean(String name) {
    return new FieldType(name, name, List.of("@NotNull()"), null, true);
  }

  /** Takes a template of the container, and the annotations on its element. */
  FieldType inside(String template, String marks, String initial, String... constraints) {
    return new FieldType(
        template.formatted(marks + annotated),
        template.formatted(bare),
        List.of(constraints),
        initial,
        holdsBean && !marks.contains("@Valid"));
  }

  boolean isPrimitive() {
    return PRIMITIVES.contains(this);
  }

  boolean isScalar() {
    return REFERENCES.contains(this);
  }
}
