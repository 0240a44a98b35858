package io.codecbind.spring.internal.convert;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Method;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells the converters and formats that an application has set up from those that Spring has
 * anyway. The latter take text that codecs refuse on purpose, such as {@code 0x1F}, or a date in
 * the order of the request's language.
 */
public final class ApplicationConverters {
  /** Where the conversion from text to a type comes from. */
  public enum Origin {
    /** It is Spring's or Codecbind's own, or there is none. */
    STANDARD,
    /** Spring has found a static method by its name, such as {@code valueOf}. */
    FACTORY_METHOD,
    REGISTERED
  }

  /** The public {@code canConvert} does not say which converter would be used. */
  private static final Method CHOOSE =
      SpringMembers.method(
          GenericConversionService.class,
          "getConverter",
          TypeDescriptor.class,
          TypeDescriptor.class);

  private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);
  private static final OffsetDateTime SAMPLE =
      OffsetDateTime.of(2001, 11, 23, 16, 5, 6, 0, ZoneOffset.ofHours(1));
  private static final List<Object> TIMES =
      List.of(
          SAMPLE,
          SAMPLE.toZonedDateTime(),
          SAMPLE.toLocalDateTime(),
          SAMPLE.toLocalDate(),
          SAMPLE.toLocalTime(),
          SAMPLE.toOffsetTime());

  private final SingletonSupplier<GenericConversionService> standard =
      SingletonSupplier.of(DefaultFormattingConversionService::new);
  private final Map<List<Object>, Origin> origins = new ConcurrentReferenceHashMap<>();

  public static void registerHints(ReflectionHints hints) {
    hints.registerMethod(CHOOSE, ExecutableMode.INVOKE);
  }

  public Origin origin(@Nullable ConversionService service, TypeDescriptor target) {
    if (!(service instanceof GenericConversionService generic)) {
      return service != null && service.canConvert(TEXT, target)
          ? Origin.REGISTERED
          : Origin.STANDARD;
    }
    Object converter = ReflectionUtils.invokeMethod(CHOOSE, generic, TEXT, target);
    if (converter == null || converter instanceof ValueTypeConverter) {
      return Origin.STANDARD;
    }
    Class<?> type = target.getObjectType();
    return requireNonNull(
        origins.computeIfAbsent(
            List.of(converter, type), absent -> classify(converter, type, generic)));
  }

  private Origin classify(Object converter, Class<?> type, ConversionService service) {
    Class<?> kind = converter.getClass();
    if (kind.getPackage().equals(GenericConversionService.class.getPackage())
        && !kind.isMemberClass()) {
      // Those of collections leave the elements to other converters.
      return switch (kind.getSimpleName()) {
        case "IdToEntityConverter" -> Origin.REGISTERED;
        case "ObjectToObjectConverter" ->
            ClassUtils.hasConstructor(type, String.class) || CORE.types().isPlatform(type)
                ? Origin.STANDARD
                : Origin.FACTORY_METHOD;
        default -> Origin.STANDARD;
      };
    }
    Object usual =
        ReflectionUtils.invokeMethod(CHOOSE, standard.obtain(), TEXT, TypeDescriptor.valueOf(type));
    boolean same =
        describe(converter).equals(describe(usual))
            && TIMES.stream()
                .filter(type::isInstance)
                .allMatch(time -> print(time, service).equals(print(time, standard.obtain())));
    return same ? Origin.STANDARD : Origin.REGISTERED;
  }

  /** Spring's adapters show what they wrap only in their text. */
  private static String describe(@Nullable Object converter) {
    return String.valueOf(converter).replaceAll("@\\p{XDigit}+\\b", "");
  }

  /**
   * All formats of a time share one parser class. A declared pattern may match the default of one
   * language, not of both.
   */
  private static List<String> print(Object time, ConversionService service) {
    LocaleContext before = LocaleContextHolder.getLocaleContext();
    try {
      List<String> texts = new ArrayList<>();
      for (Locale locale : List.of(Locale.US, Locale.GERMANY)) {
        LocaleContextHolder.setLocale(locale);
        texts.add(String.valueOf(service.convert(time, String.class)));
      }
      return texts;
    } catch (ConversionException unprintable) {
      return List.of();
    } finally {
      LocaleContextHolder.setLocaleContext(before);
    }
  }
}
