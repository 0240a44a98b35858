package io.codecbind.spring.internal.binding;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.codec.CodecException;
import org.springframework.core.convert.ConversionException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import tools.jackson.core.JacksonException;

/** What a controller, and the advice for it, declare beside their handlers. */
public final class ControllerSetup {
  private final List<Class<?>> classes;
  private final boolean initsBinders;
  private final boolean fillsModel;
  private final @Nullable SessionAttributes session;

  /** The attributes that methods supply, and whether each may be bound over. */
  private final Map<String, Boolean> supplied = new HashMap<>();

  private final SingletonSupplier<List<ExceptionHandlerMethodResolver>> exceptionHandlers;

  ControllerSetup(Class<?> controller, List<ControllerAdviceBean> advice) {
    this.classes =
        Stream.<Class<?>>concat(
                Stream.of(controller),
                advice.stream()
                    .filter(bean -> bean.isApplicableToBeanType(controller))
                    .flatMap(bean -> Stream.ofNullable(bean.getBeanType())))
            .toList();
    this.initsBinders = methods(InitBinder.class).findAny().isPresent();
    List<Method> modelMethods =
        methods(ModelAttribute.class)
            .filter(method -> !AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class))
            .toList();
    this.fillsModel =
        modelMethods.stream()
            .anyMatch(
                method -> method.getReturnType() == void.class && method.getParameterCount() > 0);
    this.session = AnnotatedElementUtils.findMergedAnnotation(controller, SessionAttributes.class);
    for (Method method : modelMethods) {
      if (method.getReturnType() != void.class) {
        ModelAttribute attribute =
            requireNonNull(
                AnnotatedElementUtils.findMergedAnnotation(method, ModelAttribute.class));
        supplied.merge(name(attribute, method), attribute.binding(), Boolean::logicalAnd);
      }
    }
    this.exceptionHandlers =
        SingletonSupplier.of(
            () -> classes.stream().map(ExceptionHandlerMethodResolver::new).toList());
  }

  boolean initsBinders() {
    return initsBinders;
  }

  /** Whether a method supplies an attribute with {@code binding = false}. */
  public boolean protects(String attribute) {
    return !supplied.getOrDefault(attribute, true);
  }

  /**
   * Whether a method or the session may supply an attribute that can be bound over. A method that
   * fills the model does not say with what.
   */
  boolean offersForBinding(String attribute, Class<?> type, boolean annotated) {
    return supplied.getOrDefault(
        attribute,
        (fillsModel && annotated)
            || (session != null
                && (List.of(session.names()).contains(attribute)
                    || List.of(session.types()).contains(type))));
  }

  /**
   * What a converter or a deserializer has thrown, if the application has an answer of its own for
   * that, such as a 404 for an unknown id; else null.
   */
  public @Nullable RuntimeException answeredCause(Throwable mismatch) {
    for (Throwable cause = mismatch.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof RuntimeException thrown && isAnswered(thrown)) {
        return thrown;
      }
    }
    return null;
  }

  private boolean isAnswered(RuntimeException thrown) {
    if (thrown instanceof ErrorResponse
        || AnnotatedElementUtils.hasAnnotation(thrown.getClass(), ResponseStatus.class)) {
      return true;
    } else if (thrown instanceof IllegalArgumentException
        || thrown instanceof DateTimeException
        || thrown instanceof JacksonException
        || thrown instanceof DecodeException
        || thrown instanceof CodecException
        || thrown instanceof ConversionException) {
      return false;
    }
    return exceptionHandlers.obtain().stream()
        .anyMatch(
            handlers ->
                !Objects.equals(
                    handlers.resolveMethodByExceptionType(thrown.getClass()),
                    handlers.resolveMethodByExceptionType(RuntimeException.class)));
  }

  /**
   * The application's exception handlers for any of some types, as "Class#method". Spring Boot's
   * own do not count.
   */
  public List<String> handlersOf(List<Class<? extends Throwable>> types) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      if (classes.get(i).getName().startsWith("org.springframework.boot.")) {
        continue;
      }
      String owner = ClassUtils.getUserClass(classes.get(i)).getSimpleName();
      ExceptionHandlerMethodResolver handlers = exceptionHandlers.obtain().get(i);
      types.stream()
          .flatMap(type -> Stream.ofNullable(handlers.resolveMethodByExceptionType(type)))
          .filter(
              method ->
                  !method.equals(handlers.resolveMethodByExceptionType(RuntimeException.class)))
          .filter(method -> !method.equals(handlers.resolveMethodByExceptionType(Exception.class)))
          .forEach(method -> names.add(owner + "#" + method.getName()));
    }
    return names;
  }

  private Stream<Method> methods(Class<? extends Annotation> annotation) {
    ReflectionUtils.MethodFilter annotated =
        method -> AnnotatedElementUtils.hasAnnotation(method, annotation);
    return classes.stream()
        .flatMap(type -> MethodIntrospector.selectMethods(type, annotated).stream());
  }

  private static String name(ModelAttribute attribute, Method method) {
    ResolvableType returned = ResolvableType.forMethodReturnType(method);
    boolean published =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(returned.toClass()) != null;
    return !attribute.value().isEmpty()
        ? attribute.value()
        : ClassUtils.getShortNameAsProperty(
            (published ? returned.getGeneric() : returned).toClass());
  }
}
