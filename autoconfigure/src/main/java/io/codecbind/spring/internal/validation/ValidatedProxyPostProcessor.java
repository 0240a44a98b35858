package io.codecbind.spring.internal.validation;

import io.codecbind.internal.spi.CodecEngine;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.beanvalidation.MethodValidationInterceptor;

/**
 * Gives the proxy of a {@code @Validated} class a Validator that looks into value types, for just
 * those methods on which the application's own would fail.
 */
public final class ValidatedProxyPostProcessor
    implements BeanPostProcessor, SmartInitializingSingleton {
  private final ValueTypeValidation validation;
  private final Environment environment;
  private final Queue<Runnable> checks = new ConcurrentLinkedQueue<>();
  private volatile boolean started;

  public ValidatedProxyPostProcessor(Supplier<CodecEngine> engine, Environment environment) {
    this.validation = new ValueTypeValidation(engine);
    this.environment = environment;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof Advised proxy && !proxy.isFrozen()) {
      for (Advisor advisor : proxy.getAdvisors()) {
        if (advisor instanceof PointcutAdvisor pointcut
            && advisor.getAdvice() instanceof MethodValidationInterceptor standard) {
          replace(proxy, pointcut, standard);
        }
      }
    }
    return bean;
  }

  /** What cannot be validated is named at start-up. */
  @Override
  public void afterSingletonsInstantiated() {
    started = true;
    checks.forEach(Runnable::run);
    checks.clear();
  }

  private void replace(
      Advised proxy, PointcutAdvisor advisor, MethodValidationInterceptor standard) {
    Class<?> owner = ClassUtils.getUserClass(AopUtils.getTargetClass(proxy));
    List<Method> concerned =
        Stream.of(
                ReflectionUtils.getUniqueDeclaredMethods(
                    owner, ReflectionUtils.USER_DECLARED_METHODS))
            .filter(method -> ValueTypeValidation.concerns(method, owner))
            .toList();
    if (concerned.isEmpty()) {
      return;
    }
    if (!started) {
      checks.add(() -> concerned.forEach(method -> validation.substitute(method, owner)));
    }
    boolean adapts =
        environment.getProperty(
            "spring.validation.method.adapt-constraint-violations", Boolean.class, false);
    Map<Validator, MethodInterceptor> others = new ConcurrentHashMap<>();
    MethodInterceptor choosing =
        invocation -> {
          Validator substitute =
              validation.substitute(
                  AopUtils.getMostSpecificMethod(invocation.getMethod(), owner), owner);
          return (substitute == null
                  ? standard
                  : others.computeIfAbsent(
                      substitute, other -> new MethodValidationInterceptor(() -> other, adapts)))
              .invoke(invocation);
        };
    proxy.replaceAdvisor(advisor, new DefaultPointcutAdvisor(advisor.getPointcut(), choosing));
  }
}
