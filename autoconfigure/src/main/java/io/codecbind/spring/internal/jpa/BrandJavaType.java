package io.codecbind.spring.internal.jpa;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import java.util.Comparator;
import org.hibernate.dialect.Dialect;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.AbstractClassJavaType;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;
import org.jspecify.annotations.Nullable;

/** Stores a value type {@code B} in the column that its content {@code C} would have. */
final class BrandJavaType<B, C> extends AbstractClassJavaType<B> {

  private final JavaType<C> content;

  BrandJavaType(Class<B> type, JavaType<C> content) {
    super(type);
    this.content = content;
  }

  @Override
  public JdbcType getRecommendedJdbcType(JdbcTypeIndicators column) {
    return content.getRecommendedJdbcType(column);
  }

  @Override
  public long getDefaultSqlLength(Dialect dialect, JdbcType column) {
    return content.getDefaultSqlLength(dialect, column);
  }

  @Override
  public int getDefaultSqlPrecision(Dialect dialect, JdbcType column) {
    return content.getDefaultSqlPrecision(dialect, column);
  }

  @Override
  public int getDefaultSqlScale(Dialect dialect, JdbcType column) {
    return content.getDefaultSqlScale(dialect, column);
  }

  @Override
  public Comparator<B> getComparator() {
    return Comparator.comparing(this::contentOf, content.getComparator());
  }

  @Override
  public String toString(B value) {
    return content.toString(contentOf(value));
  }

  @Override
  public B fromString(CharSequence text) {
    return branded(content.fromString(text));
  }

  @Override
  public <X> @Nullable X unwrap(@Nullable B value, Class<X> type, WrapperOptions options) {
    if (value == null || type == getJavaTypeClass()) {
      return type.cast(value);
    }
    return content.unwrap(contentOf(value), type, options);
  }

  @Override
  public <X> @Nullable B wrap(@Nullable X value, WrapperOptions options) {
    if (value == null || getJavaTypeClass().isInstance(value)) {
      return getJavaTypeClass().cast(value);
    }
    return branded(content.wrap(value, options));
  }

  private C contentOf(B value) {
    return content.getJavaTypeClass().cast(CORE.types().contentOf(value));
  }

  private B branded(C value) {
    return CORE.types().valueOf(getJavaTypeClass(), value);
  }
}
