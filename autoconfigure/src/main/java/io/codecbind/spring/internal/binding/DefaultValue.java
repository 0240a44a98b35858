package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Outcome;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanExpressionContext;
import org.springframework.beans.factory.config.BeanExpressionResolver;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.Scope;
import org.springframework.util.CollectionUtils;

/**
 * The {@code defaultValue} of one of Spring's annotations. It is evaluated for each request, and
 * then read as if it had been sent.
 */
public final class DefaultValue {
  private static final Object OMITTED = new Object();

  private final String text;
  private final @Nullable ConfigurableBeanFactory beans;
  private final CompiledCodec plain;
  private final CompiledCodec noticing;

  DefaultValue(String text, CompiledCodec program, @Nullable ConfigurableBeanFactory beans) {
    this.text = text;
    this.beans = beans;
    this.plain = program;
    this.noticing = program.withDefault(() -> OMITTED);
  }

  /**
   * The program that a schema describes. It shows the default if that is always the same.
   *
   * @param converted whether the application's converters may know a text that the codec does not
   */
  CompiledCodec described(boolean converted) {
    String constant = beans == null ? text : beans.resolveEmbeddedValue(text);
    if (constant != null
        && !constant.contains("#{")
        && !(converted && CORE.skippingRules(() -> plain.readText(constant)).failed())) {
      return plain.withDefault(DefaultSupplier.of(plain.defaultValue(constant)));
    }
    return plain.withDefault(
        new DefaultSupplier() {
          @Override
          public @Nullable Object get() {
            return null;
          }

          @Override
          public boolean constant() {
            return false;
          }
        });
  }

  /**
   * Reads what was sent, or else the default.
   *
   * @param scope the request's scope, where the stack has one
   */
  public Outcome read(
      Function<CompiledCodec, Outcome> sent,
      BiFunction<CompiledCodec, List<String>, Outcome> instead,
      @Nullable Scope scope) {
    Outcome outcome = sent.apply(noticing);
    if (!OMITTED.equals(outcome.value())) {
      return outcome;
    }
    Object value = evaluate(scope);
    if (value != null && !(value instanceof String) && plain.model().fits(value)) {
      return plain.verify(value);
    }
    Collection<?> texts =
        value == null
            ? List.of()
            : value instanceof Collection<?> several
                ? several
                : value.getClass().isArray() ? CollectionUtils.arrayToList(value) : List.of(value);
    return instead.apply(plain, texts.stream().map(String::valueOf).toList());
  }

  private @Nullable Object evaluate(@Nullable Scope scope) {
    BeanExpressionResolver expressions = beans == null ? null : beans.getBeanExpressionResolver();
    return beans == null || expressions == null
        ? text
        : expressions.evaluate(
            beans.resolveEmbeddedValue(text), new BeanExpressionContext(beans, scope));
  }
}
