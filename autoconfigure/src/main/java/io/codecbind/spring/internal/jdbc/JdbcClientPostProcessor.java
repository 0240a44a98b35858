package io.codecbind.spring.internal.jdbc;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.FluentProxy;
import io.codecbind.spring.internal.reflect.NestedValues;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.SimplePropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.SqlArrayValue;

/**
 * Lets a {@code JdbcClient} bean take value types as parameters, and map columns to them. It has no
 * hook for parameters, and does not show its conversion service.
 */
public final class JdbcClientPostProcessor implements BeanPostProcessor {
  private static final String STOCK = JdbcClient.class.getPackageName() + ".DefaultJdbcClient";

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (!bean.getClass().getName().equals(STOCK) || NativeDetector.inNativeImage()) {
      return bean;
    }
    ValueTypeRows rows = new ValueTypeRows(SpringMembers.readField(bean, "conversionService"));
    return intercepted(bean, rows);
  }

  private static Object intercepted(Object step, ValueTypeRows rows) {
    return FluentProxy.of(
        step,
        returned ->
            returned.getDeclaringClass() == JdbcClient.class
                && !returned.getSimpleName().endsWith("QuerySpec"),
        (target, method, arguments) -> call(target, method, arguments, rows));
  }

  private static @Nullable Object call(
      Object target, Method method, @Nullable Object[] arguments, ValueTypeRows rows)
      throws Throwable {
    if (target instanceof JdbcClient.StatementSpec statement
        && method.getName().equals("query")
        && arguments.length == 1
        && arguments[0] instanceof Class<?> type) {
      RowMapper<?> mapper = rows.mapper(type);
      if (mapper != null) {
        return statement.query(mapper);
      }
    } else if (method.getName().equals("paramSource")) {
      return FluentProxy.proceed(
          target,
          method.getDeclaringClass().getMethod("paramSource", SqlParameterSource.class),
          new Object[] {new Contents(source(requireNonNull(arguments[0])))});
    } else if (method.getName().equals("entries")) {
      Collection<?> given =
          arguments[0] instanceof Object[] array
              ? Arrays.asList(array)
              : (Collection<?>) requireNonNull(arguments[0]);
      List<Contents> sources = given.stream().map(row -> new Contents(source(row))).toList();
      arguments[0] = arguments[0] instanceof Object[] ? sources.toArray() : sources;
    } else if (method.getName().equals("entry") && arguments[0] instanceof Consumer<?> filling) {
      arguments[0] =
          (Consumer<Object>)
              entry -> Casts.<Consumer<Object>>unchecked(filling).accept(intercepted(entry, rows));
    } else if (method.getName().startsWith("param") || method.getName().equals("entry")) {
      Arrays.setAll(arguments, i -> content(arguments[i]));
    }
    return FluentProxy.proceed(target, method, arguments);
  }

  private static SqlParameterSource source(Object given) {
    return given instanceof SqlParameterSource source
        ? source
        : given instanceof Map<?, ?> map
            ? new MapSqlParameterSource(Casts.<Map<String, ?>>unchecked(map))
            : new SimplePropertySqlParameterSource(given);
  }

  private static @Nullable Object content(@Nullable Object parameter) {
    return NestedValues.converted(parameter, JdbcClientPostProcessor::scalar);
  }

  private static Object scalar(Object value) {
    if (value instanceof SqlParameterValue typed) {
      Object content = content(typed.getValue());
      return content == typed.getValue() ? typed : new SqlParameterValue(typed, content);
    } else if (value.getClass() == SqlArrayValue.class) {
      Object[] elements = SpringMembers.readField(value, "elements");
      Object contents = requireNonNull(content(elements));
      return contents == elements
          ? value
          : new SqlArrayValue(SpringMembers.readField(value, "typeName"), (Object[]) contents);
    }
    Object content = Columns.content(value);
    return content != value && content instanceof Enum<?> constant ? constant.name() : content;
  }

  private record Contents(SqlParameterSource source) implements SqlParameterSource {
    @Override
    public boolean hasValue(String name) {
      return source.hasValue(name);
    }

    @Override
    public @Nullable Object getValue(String name) {
      return content(source.getValue(name));
    }

    @Override
    public int getSqlType(String name) {
      return source.getSqlType(name);
    }

    @Override
    public @Nullable String getTypeName(String name) {
      return source.getTypeName(name);
    }

    @Override
    public String @Nullable [] getParameterNames() {
      return source.getParameterNames();
    }
  }
}
