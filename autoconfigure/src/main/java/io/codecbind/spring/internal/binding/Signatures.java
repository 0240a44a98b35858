package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;
import org.springframework.validation.annotation.Validated;

/** Reads a handler method's types and annotations as its controller sees them. */
public final class Signatures {
  private Signatures() {}

  /**
   * The parameters, with their names and with the annotations that they inherit from interfaces.
   */
  public static List<MethodParameter> parameters(Method method, Class<?> controller) {
    ParameterNameDiscoverer names = new DefaultParameterNameDiscoverer();
    List<MethodParameter> parameters =
        List.of(new ControllerMethod(method, controller).getMethodParameters());
    parameters.forEach(parameter -> parameter.initParameterNameDiscovery(names));
    return parameters;
  }

  /**
   * A parameter's type. Jakarta wants constraints on the interface's declaration, so that one
   * counts too.
   */
  static TypeUse type(MethodParameter parameter) {
    Method method = (Method) parameter.getExecutable();
    Class<?> controller = parameter.getContainingClass();
    Function<Method, TypeUse> declared =
        each ->
            TypeUse.of(
                each.getAnnotatedParameterTypes()[parameter.getParameterIndex()],
                variables(each, controller));
    TypeUse inherited = declared.apply(ClassUtils.getInterfaceMethodIfPossible(method, controller));
    TypeUse own = CORE.types().isConstrained(inherited) ? inherited : declared.apply(method);
    return own.declaredWith(List.of(parameter.getParameterAnnotations()));
  }

  /** Like {@link #type}, with what Kotlin adds to it: nullability, a default and value classes. */
  public static TypeUse sourceType(MethodParameter parameter) {
    Method method = (Method) parameter.getExecutable();
    TypeUse kotlin =
        CORE.types()
            .kotlinParameter(
                method,
                parameter.getParameterIndex(),
                variables(method, parameter.getContainingClass()));
    return kotlin == null
        ? type(parameter)
        : kotlin.declaredWith(List.of(parameter.getParameterAnnotations()));
  }

  /** The types of a method's parameters, and then that of its result, with their annotations. */
  public static List<TypeUse> types(Method method, Class<?> owner) {
    Method declared = ClassUtils.getInterfaceMethodIfPossible(method, owner);
    return Stream.concat(
            parameters(method, owner).stream().map(Signatures::type),
            Stream.of(method, declared)
                .distinct()
                .map(
                    each ->
                        TypeUse.of(each.getAnnotatedReturnType(), variables(each, owner))
                            .declaredWith(List.of(each.getAnnotations()))))
        .toList();
  }

  public static ResolvableType resolvable(TypeUse type) {
    return type.arguments().isEmpty() || type.raw().isArray()
        ? ResolvableType.forClass(type.boxed())
        : ResolvableType.forClassWithGenerics(
            type.raw(),
            type.arguments().stream().map(Signatures::resolvable).toArray(ResolvableType[]::new));
  }

  public static TypeUse returnType(Method method, Class<?> controller) {
    return use(ResolvableType.forMethodReturnType(method, controller), 0);
  }

  /**
   * The groups that a parameter's own {@code @Validated} names, else the default one and the
   * method's.
   */
  public static List<Class<?>> groups(MethodParameter parameter) {
    for (Annotation annotation : parameter.getParameterAnnotations()) {
      Validated validated = AnnotationUtils.getAnnotation(annotation, Validated.class);
      if (validated != null && validated.value().length > 0) {
        return List.of(validated.value());
      }
    }
    List<Class<?>> ofMethod =
        groups((Method) parameter.getExecutable(), parameter.getContainingClass());
    return ofMethod.isEmpty()
        ? ofMethod
        : Stream.<Class<?>>concat(Stream.of(Default.class), ofMethod.stream()).distinct().toList();
  }

  public static List<Class<?>> groups(Method method, Class<?> controller) {
    Validated validated = AnnotationUtils.findAnnotation(method, Validated.class);
    validated =
        validated != null ? validated : AnnotationUtils.findAnnotation(controller, Validated.class);
    return validated == null ? List.of() : List.of(validated.value());
  }

  private static Map<Type, TypeUse> variables(Method method, Class<?> controller) {
    Map<Type, TypeUse> variables = new HashMap<>();
    TypeVariable<?>[] declared = method.getDeclaringClass().getTypeParameters();
    for (int i = 0; i < declared.length; i++) {
      variables.put(
          declared[i],
          use(ResolvableType.forClass(controller).as(method.getDeclaringClass()).getGeneric(i), 0));
    }
    return variables;
  }

  /**
   * The depth is bounded because a raw {@code Enum<E extends Enum<E>>} has arguments without end.
   */
  private static TypeUse use(ResolvableType type, int depth) {
    Stream<ResolvableType> arguments =
        type.isArray() ? Stream.of(type.getComponentType()) : Stream.of(type.getGenerics());
    return new TypeUse(
        type.toClass(),
        depth > 8 ? List.of() : arguments.map(argument -> use(argument, depth + 1)).toList(),
        List.of());
  }

  private static final class ControllerMethod extends AnnotatedMethod {
    private final Class<?> controller;

    ControllerMethod(Method method, Class<?> controller) {
      super(method);
      this.controller = controller;
    }

    @Override
    protected Class<?> getContainingClass() {
      return controller;
    }
  }

  /**
   * The view that a body is read in. Spring refuses an annotation that has not just one, and until
   * then it shows nothing.
   */
  static @Nullable Class<?> view(MethodParameter parameter) {
    JsonView view = parameter.getParameterAnnotation(JsonView.class);
    if (view == null) {
      return null;
    }
    return view.value().length == 1 ? view.value()[0] : Void.class;
  }

  /** The position of the parameter that a violation is about, or -1. */
  public static int parameterIndex(ConstraintViolation<?> violation) {
    for (Path.Node node : violation.getPropertyPath()) {
      if (node.getKind() == ElementKind.PARAMETER) {
        return node.as(Path.ParameterNode.class).getParameterIndex();
      }
    }
    return -1;
  }

  /** Runs {@code work}, and names the handler in any mistake. */
  public static <T> T naming(Method method, Class<?> controller, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidDeclarationException mistake) {
      throw mistake.usedBy(controller.getSimpleName() + "#" + method.getName());
    }
  }
}
