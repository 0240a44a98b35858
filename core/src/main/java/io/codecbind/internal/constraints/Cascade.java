package io.codecbind.internal.constraints;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** All that a Validator visits when it starts from some declarations and follows {@code @Valid}. */
public final class Cascade {
  private final Set<TypeUse> beans = new LinkedHashSet<>();
  private boolean looksInside;
  private boolean meetsCodec;

  private Cascade() {}

  public static Cascade from(List<TypeUse> declarations) {
    Cascade cascade = new Cascade();
    declarations.forEach(declaration -> cascade.visit(declaration, false));
    return cascade;
  }

  public static Cascade into(TypeUse bean) {
    Cascade cascade = new Cascade();
    cascade.visit(bean.erased(), true);
    return cascade;
  }

  /** Whether {@code @Valid} stands on a declaration, or on one of its type arguments. */
  public static boolean startsAt(TypeUse use) {
    return isValid(use) || use.arguments().stream().anyMatch(Cascade::startsAt);
  }

  /**
   * Whether it meets a standard constraint on a value type or an {@code Optional}, which a
   * Validator fails on.
   */
  public boolean looksInside() {
    return looksInside;
  }

  /** Whether it meets a type that has a codec of its own. */
  public boolean meetsCodec() {
    return meetsCodec;
  }

  List<Class<?>> beans() {
    return beans.stream().<Class<?>>map(TypeUse::raw).distinct().toList();
  }

  private void visit(TypeUse use, boolean entered) {
    looksInside |=
        DeclaredConstraint.among(use.annotations()).stream().anyMatch(Cascade::judgesContent)
            && (use.raw() == Optional.class || CodecLookup.isValueType(use.raw()));
    meetsCodec |=
        !DtoDescriptor.ofPlatform(use.raw())
            && !BuiltInTypes.covers(use.raw())
            && CodecLookup.hasOwnCodec(use.raw());
    boolean cascades = entered || isValid(use);
    use.arguments().forEach(argument -> visit(argument, cascades));
    if (!cascades
        || DtoDescriptor.ofPlatform(use.raw())
        || use.depth() > 10
        || !beans.add(use.erased())) {
      return;
    }
    members(use.erased()).forEach(member -> visit(member, false));
    JsonSubTypes listed = use.raw().getAnnotation(JsonSubTypes.class);
    Stream.concat(
            Stream.ofNullable(use.raw().getPermittedSubclasses()).flatMap(Stream::of),
            Stream.ofNullable(listed)
                .flatMap(types -> Stream.of(types.value()))
                .map(JsonSubTypes.Type::value))
        .forEach(subtype -> visit(TypeUse.of(subtype), true));
  }

  /**
   * The types of a class's fields and of its methods without parameters, with their annotations.
   */
  static Stream<TypeUse> members(TypeUse bean) {
    Map<Type, TypeUse> variables = bean.inheritedVariables();
    return Stream.concat(
        Annotations.hierarchy(bean.raw()).stream()
            .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
            .map(
                field ->
                    TypeUse.of(field.getAnnotatedType(), variables)
                        .declaredWith(List.of(field.getAnnotations()))),
        Annotations.methods(bean.raw()).stream()
            .filter(method -> method.getParameterCount() == 0)
            .map(
                method ->
                    TypeUse.of(method.getAnnotatedReturnType(), variables)
                        .declaredWith(List.of(method.getAnnotations()))));
  }

  private static boolean judgesContent(DeclaredConstraint constraint) {
    String name = constraint.standardName();
    return name.isEmpty()
        ? constraint.composing().stream().anyMatch(Cascade::judgesContent)
        : !name.endsWith("Null");
  }

  private static boolean isValid(TypeUse use) {
    return use.annotations().stream()
        .anyMatch(
            annotation -> annotation.annotationType().getName().equals("jakarta.validation.Valid"));
  }
}
