package io.codecbind.spring.internal.jdbc;

import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.FluentProxy;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SimplePropertyRowMapper;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Maps rows to value types, and to classes that hold them. The application's own conversions come
 * first.
 */
final class ValueTypeRows implements ConversionService {
  private final ConversionService application;
  private final Map<Class<?>, Optional<RowMapper<?>>> mappers = new ConcurrentHashMap<>();

  ValueTypeRows(ConversionService application) {
    this.application = application;
  }

  /** Null for a class that has nothing to do with value types. */
  @Nullable RowMapper<?> mapper(Class<?> type) {
    return mappers.computeIfAbsent(type, this::create).orElse(null);
  }

  private Optional<RowMapper<?>> create(Class<?> type) {
    if (Columns.isValueType(type)) {
      RowMapper<?> byName = byName(type);
      // A null column gives a null element, as it does for a string.
      RowMapper<Object> mapper =
          (row, number) ->
              Casts.unchecked(
                  row.getMetaData().getColumnCount() > 1
                      ? byName.mapRow(row, number)
                      : convert(
                          JdbcUtils.getResultSetValue(row, 1, Columns.contentType(type)), type));
      return Optional.of(mapper);
    }
    List<Field> held = new ArrayList<>();
    ReflectionUtils.doWithFields(
        type,
        held::add,
        field -> !Modifier.isStatic(field.getModifiers()) && Columns.isValueType(field.getType()));
    return held.isEmpty() || type.isEnum() ? Optional.empty() : Optional.of(byName(type));
  }

  /**
   * Spring asks the driver for a field's own class, and would fall back on whatever class the
   * driver likes.
   */
  private RowMapper<?> byName(Class<?> type) {
    RowMapper<?> stock = new SimplePropertyRowMapper<>(type, this);
    FluentProxy.Interceptor contents =
        (row, method, arguments) ->
            method.getName().equals("getObject")
                    && arguments.length == 2
                    && arguments[0] instanceof Integer column
                    && arguments[1] instanceof Class<?> asked
                    && Columns.isValueType(asked)
                ? JdbcUtils.getResultSetValue((ResultSet) row, column, Columns.contentType(asked))
                : FluentProxy.proceed(row, method, arguments);
    return (row, number) ->
        stock.mapRow((ResultSet) FluentProxy.of(row, returned -> false, contents), number);
  }

  @Override
  public boolean canConvert(@Nullable Class<?> source, Class<?> target) {
    return Columns.isValueType(target) || application.canConvert(source, target);
  }

  @Override
  public boolean canConvert(@Nullable TypeDescriptor source, TypeDescriptor target) {
    return Columns.isValueType(target.getType()) || application.canConvert(source, target);
  }

  @Override
  public <T> @Nullable T convert(@Nullable Object value, Class<T> target) {
    return Casts.unchecked(
        convert(value, TypeDescriptor.forObject(value), TypeDescriptor.valueOf(target)));
  }

  @Override
  public @Nullable Object convert(
      @Nullable Object value, @Nullable TypeDescriptor source, TypeDescriptor target) {
    return Columns.isValueType(target.getType())
            && (application == DefaultConversionService.getSharedInstance()
                || Columns.isSecret(target.getType())
                || !application.canConvert(source, target))
        ? Columns.load(value, target.getType(), application)
        : application.convert(value, source, target);
  }
}
