package io.codecbind.internal.reflect;

import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What reflection says about a record. It depends on no setting, so it is read once for each class.
 */
public record RecordShape(
    Class<?> type,
    List<Annotation> annotations,
    List<Component> components,
    Constructor<?> constructor,
    Assembly.Creator creator) {

  /** A component, with the annotations of all the places that the compiler spreads it over. */
  public record Component(
      String name, int index, AnnotatedType type, List<Annotation> annotations, Mapping getter) {
    public TypeUse use(TypeUse owner) {
      TypeUse use = TypeUse.of(type, owner.variables()).declaredWith(annotations);
      // JSpecify reads "@Nullable byte[]" as nullable bytes, which its author cannot have meant.
      TypeUse element = use.argument(0);
      return element.raw().isPrimitive() && Annotations.nullable(element.annotations())
          ? new TypeUse(use.raw(), List.of(element.unannotated()), use.annotations())
              .annotated(element.annotations())
          : use;
    }
  }

  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          try {
            return inspect(type);
          } catch (ReflectiveOperationException e) {
            throw new Mistake(type.getSimpleName() + " cannot be inspected", e);
          }
        }
      };

  public static RecordShape of(Class<?> record) {
    return SHAPES.get(record);
  }

  /** The accessor of a record's component. */
  public static Mapping getter(Class<?> record, int component) {
    return of(record).components.get(component).getter;
  }

  private static RecordShape inspect(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    Constructor<?> constructor =
        accessible(
            type.getDeclaredConstructor(
                Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new)));
    Parameter[] parameters = constructor.getParameters();
    List<Component> components = new ArrayList<>();
    for (RecordComponent component : declared) {
      int index = components.size();
      Method accessor = accessible(component.getAccessor());
      List<AnnotatedElement> places =
          new ArrayList<>(
              List.of(
                  component,
                  type.getDeclaredField(component.getName()),
                  accessor,
                  parameters[index]));
      for (Class<?> parent : Annotations.interfaces(type)) {
        Stream.of(parent.getDeclaredMethods())
            .filter(
                method ->
                    method.getName().equals(accessor.getName()) && method.getParameterCount() == 0)
            .forEach(places::add);
      }
      components.add(
          new Component(
              component.getName(),
              index,
              component.getAnnotatedType(),
              Annotations.of(places),
              Handles.getter(accessor)));
    }
    return new RecordShape(
        type, Annotations.inherited(type), components, constructor, Handles.creator(constructor));
  }

  public static <T extends AccessibleObject & Member> T accessible(T member) {
    if (!member.trySetAccessible()) {
      Class<?> owner = member.getDeclaringClass();
      throw new Mistake(
          owner.getSimpleName()
              + " is not accessible. Open the package "
              + owner.getPackageName()
              + " to Codecbind");
    }
    return member;
  }
}
