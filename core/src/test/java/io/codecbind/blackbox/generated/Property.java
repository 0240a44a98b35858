package io.codecbind.blackbox.generated;

import java.util.List;

/**
 * One generated property, and the members that it is written as.
 *
 * @param stem what follows "get" and "set" in its accessors' names
 * @param constraints Jakarta's annotations
 * @param marks Jackson's and Swagger's annotations
 */
record Property(String field, String stem, FieldType type, String constraints, String marks) {
  /** The ways in which a class lets a property be reached. */
  enum Access {
    ACCESSORS,
    PUBLIC_FIELD,
    CHAINED_SETTER,
    GETTER_ONLY,
    SETTER_ONLY,
    PRIVATE_SETTER,
    TRANSIENT_FIELD,
    FLUENT,
    OPTIONAL_GETTER,
    OPTIONAL_FIELD,
    TEXT_ACCESSORS,
    HIDDEN;

    static final List<Access> USUAL = List.of(ACCESSORS, ACCESSORS, PUBLIC_FIELD, CHAINED_SETTER);
  }

  String component() {
    return marks + constraints + type.annotated() + " " + field;
  }

  String parameter() {
    return type.bare() + " " + field;
  }

  String assignment() {
    return "this." + field + " = " + field + "; ";
  }

  /** A final field with a getter. */
  String immutable(Dice dice) {
    return dice.chance(70)
        ? marks + constraints + "private final " + type.annotated() + " " + field + ";\n" + getter()
        : "private final " + parameter() + ";\n" + marks + constraints + getter(type.annotated());
  }

  String mutable(Access access, Dice dice) {
    String initial = type.initial() != null && dice.chance(30) ? " = " + type.initial() : "";
    String annotatedField = type.annotated() + " " + field + initial + ";\n";
    String own = marks + constraints + "private " + annotatedField;
    if (!type.isScalar() && access.name().matches("OPTIONAL.*|TEXT.*")) {
      return own + getter() + setter();
    }
    return switch (access) {
      case PUBLIC_FIELD -> marks + constraints + "public " + annotatedField;
      case GETTER_ONLY -> own + getter();
      case SETTER_ONLY -> own + setter();
      case PRIVATE_SETTER -> own + getter() + setter().replace("public", "private");
      case TRANSIENT_FIELD -> own.replace("private", "private transient") + getter() + setter();
      case HIDDEN -> constraints + "private " + annotatedField;
      case CHAINED_SETTER ->
          own
              + getter()
              + "public Object set%s(%s) { %sreturn this; }\n"
                  .formatted(stem, parameter(), assignment());
      case FLUENT ->
          constraints
              + "private "
              + annotatedField
              + "@JsonProperty public %s %s() { return %2$s; }\n".formatted(type.bare(), field)
              + "@JsonProperty public void %s(%s) { %s}\n"
                  .formatted(field, parameter(), assignment());
      case OPTIONAL_GETTER ->
          own
              + setter()
              + "public Optional<%s> get%s() { return Optional.ofNullable(%s); }\n"
                  .formatted(type.bare(), stem, field);
      case OPTIONAL_FIELD ->
          """
          %sprivate Optional<%s%s> %s = Optional.empty();
          public Optional<%3$s> get%s() { return %4$s; }
          public void set%5$s(%3$s value) { %4$s = Optional.ofNullable(value); }
          """
              .formatted(marks, constraints, type.bare(), field, stem);
      case TEXT_ACCESSORS ->
          """
          @Min(2) private Integer %s;
          public String get%s() { return %1$s == null ? null : "x".repeat(%1$s); }
          public void set%2$s(String value) { %1$s = value == null ? null : value.length(); }
          """
              .formatted(field, stem);
      case ACCESSORS ->
          switch (dice.below(4)) {
            case 2 ->
                stem.startsWith("e")
                    ? "private "
                        + parameter()
                        + ";\n"
                        + (marks.contains("JsonProperty") ? "" : marks)
                        + constraints
                        + named()
                        + getter(type.annotated())
                        + named()
                        + setter()
                    : own + getter() + setter();
            case 0 ->
                "private %s%s;\n".formatted(parameter(), initial)
                    + marks
                    + constraints
                    + getter(type.annotated())
                    + setter();
            case 1 -> constraints + "private " + annotatedField + getter() + marks + setter();
            default -> own + getter() + setter();
          };
    };
  }

  /** Jackson takes {@code geteTag()} for a getter only if it is told to. */
  private String named() {
    return "@JsonProperty(\"" + field + "\") ";
  }

  private String getter() {
    return getter(type.bare());
  }

  private String getter(String returned) {
    return "public %s %s() { return %s; }\n".formatted(returned, getterName(), field);
  }

  String getterName() {
    return (type.bare().equals("boolean") ? "is" : "get") + stem;
  }

  private String setter() {
    return "public void set%s(%s) { %s}\n".formatted(stem, parameter(), assignment());
  }
}
