package io.codecbind.spring.internal.jdbc;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.FluentProxy;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.SimplePropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Lets a {@code JdbcClient} bean take value types as parameters, and map columns to them. It has no
 * hook for parameters, and does not show its conversion service.
 */
public final class JdbcClientPostProcessor implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (!(bean instanceof JdbcClient)
        || !bean.getClass()
            .getName()
            .equals(JdbcClient.class.getPackageName() + ".DefaultJdbcClient")
        || NativeDetector.inNativeImage()) {
      return bean;
    }
    ValueTypeRows rows =
        new ValueTypeRows(
            SpringMembers.read(SpringMembers.field(bean.getClass(), "conversionService"), bean));
    return FluentProxy.of(
        bean,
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
    } else if (method.getName().startsWith("param") || method.getName().startsWith("entr")) {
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
    return FluentProxy.converted(
        parameter,
        value ->
            value instanceof SqlParameterValue typed
                    && typed.getValue() != null
                    && Columns.isValueType(requireNonNull(typed.getValue()).getClass())
                ? new SqlParameterValue(typed, Columns.content(requireNonNull(typed.getValue())))
                : Columns.content(value));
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
