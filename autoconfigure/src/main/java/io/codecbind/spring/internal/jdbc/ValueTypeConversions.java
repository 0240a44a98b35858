package io.codecbind.spring.internal.jdbc;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.core.convert.converter.ConverterRegistry;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.convert.PropertyValueConversions;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.mapping.model.SimpleTypeHolder;

/**
 * An application's conversions for Spring Data JDBC, and behind them one for each value type.
 * Spring Data wants pairs of classes in advance, which nobody knows for brands, so this answers as
 * it is asked.
 */
final class ValueTypeConversions extends JdbcCustomConversions {
  private final JdbcCustomConversions application;
  private final Set<Class<?>> entities;

  /** Takes the value types that the application maps as entities or embeds. */
  ValueTypeConversions(JdbcCustomConversions application, Set<Class<?>> entities) {
    this.application = application;
    this.entities = entities;
  }

  private boolean takes(Class<?> type) {
    return Columns.isValueType(type) && !entities.contains(type);
  }

  @Override
  public SimpleTypeHolder getSimpleTypeHolder() {
    return new SimpleTypeHolder() {
      @Override
      public boolean isSimpleType(Class<?> type) {
        return ValueTypeConversions.this.isSimpleType(type);
      }
    };
  }

  @Override
  public boolean isSimpleType(Class<?> type) {
    return takes(type) || application.isSimpleType(type);
  }

  @Override
  public @Nullable PropertyValueConversions getPropertyValueConversions() {
    return application.getPropertyValueConversions();
  }

  @Override
  public boolean hasValueConverter(PersistentProperty<?> property) {
    return application.hasValueConverter(property);
  }

  @Override
  public Optional<Class<?>> getCustomWriteTarget(Class<?> source) {
    return application
        .getCustomWriteTarget(source)
        .or(
            () ->
                takes(source)
                    ? Optional.of(column(Columns.contentType(source)))
                    : Optional.empty());
  }

  @Override
  public Optional<Class<?>> getCustomWriteTarget(Class<?> source, Class<?> requested) {
    return application.getCustomWriteTarget(source, requested);
  }

  @Override
  public boolean hasCustomReadTarget(Class<?> source, Class<?> target) {
    return application.hasCustomReadTarget(source, target) || takes(target);
  }

  @Override
  public void registerConvertersIn(ConverterRegistry registry) {
    registry.addConverter(
        new Contents(
            registry instanceof ConversionService service
                ? service
                : DefaultConversionService.getSharedInstance()));
    application.registerConvertersIn(registry);
  }

  private Class<?> column(Class<?> content) {
    return application
        .getCustomWriteTarget(content)
        .orElse(content.isEnum() ? String.class : content);
  }

  /** It is for any object, so a converter for the very class wins. */
  private final class Contents implements ConditionalGenericConverter {
    private final ConversionService conversions;

    Contents(ConversionService conversions) {
      this.conversions = conversions;
    }

    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
      return Set.of(
          new ConvertiblePair(Object.class, Object.class),
          new ConvertiblePair(Object.class, String.class));
    }

    @Override
    public boolean matches(TypeDescriptor source, TypeDescriptor target) {
      return takes(target.getType())
          || (takes(source.getType())
              && conversions.canConvert(Columns.contentType(source.getType()), target.getType())
              && target.getType() != Object.class);
    }

    @Override
    public @Nullable Object convert(
        @Nullable Object value, TypeDescriptor source, TypeDescriptor target) {
      return value == null || target.getType().isInstance(value)
          ? value
          : Columns.load(Columns.content(value), target.getType(), conversions);
    }
  }
}
