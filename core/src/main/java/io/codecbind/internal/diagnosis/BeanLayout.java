package io.codecbind.internal.diagnosis;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.mapper.MapperView;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.util.NameTransformer;

/**
 * The properties that one of Jackson's deserializers reads into an object.
 *
 * @param byKey by each name and alias
 * @param unwrapped the properties whose keys stand among the object's own, by their Java names
 * @param rejects whether a key that no property has is refused
 */
public record BeanLayout(
    BeanDeserializerBase deserializer,
    Class<?> type,
    List<SettableBeanProperty> properties,
    Map<String, SettableBeanProperty> byKey,
    Map<String, ReadTarget> unwrapped,
    Predicate<String> rejects) {

  private static final Pattern PREFIX = Pattern.compile("^(?:set|with|get)(?=\\p{Lu})");

  /**
   * An object with an id cannot be read apart from those that refer to it, and one with a delegate
   * has no properties.
   */
  static boolean suits(BeanDeserializerBase bean, DeserializationContext context) {
    return (bean instanceof BeanDeserializer || bean instanceof BuilderBasedDeserializer)
        && MapperView.isJacksons(bean)
        && bean.getObjectIdReader(context) == null
        && !bean.getValueInstantiator().canCreateUsingDelegate();
  }

  static BeanLayout of(BeanDeserializerBase bean, DeserializationContext context) {
    DeserializationConfig config = context.getConfig();
    BeanDescription description = context.introspectBeanDescription(bean.getValueType());
    Map<String, SettableBeanProperty> byName = new LinkedHashMap<>();
    bean.creatorProperties().forEachRemaining(property -> byName.put(property.getName(), property));
    bean.properties()
        .forEachRemaining(property -> byName.putIfAbsent(property.getName(), property));
    List<SettableBeanProperty> properties =
        byName.values().stream()
            .filter(
                property ->
                    property.getMember() != null
                        && property.hasValueDeserializer()
                        && !property.isInjectionOnly()
                        && unwrapping(property.getMember(), config) == null)
            .sorted(
                Comparator.comparing(
                    property ->
                        isArgument(property)
                            ? ((AnnotatedParameter) property.getMember()).getIndex()
                            : Integer.MAX_VALUE))
            .toList();
    Map<String, SettableBeanProperty> byKey =
        bean.isCaseInsensitive() ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
    properties.forEach(property -> byKey.put(property.getName(), property));
    for (SettableBeanProperty property : properties) {
      property
          .findAliases(config)
          .forEach(alias -> byKey.putIfAbsent(alias.getSimpleName(), property));
    }
    JsonIgnoreProperties.Value ignorals =
        JsonIgnoreProperties.Value.merge(
            JsonIgnoreProperties.Value.empty(),
            config.getDefaultPropertyIgnorals(bean.handledType(), description.getClassInfo()));
    Set<String> listed = ignorals.findIgnoredForDeserialization();
    Set<String> ignored = new HashSet<>(listed);
    ignored.addAll(description.getIgnoredPropertyNames());
    byKey
        .entrySet()
        .removeIf(entry -> entry.getValue().isIgnorable() || listed.contains(entry.getKey()));
    Map<String, ReadTarget> unwrapped = unwrapped(description, context);

    boolean strict =
        context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            && !ignorals.getIgnoreUnknown()
            && !decidesOnOtherKeys(bean, description, config)
            && unwrapped.isEmpty()
            && config.getProblemHandlers() == null;
    description.findProperties().forEach(known -> ignored.add(known.getName()));
    return new BeanLayout(
        bean,
        built(bean, description, config),
        properties,
        byKey,
        unwrapped,
        key -> strict && !ignored.contains(key));
  }

  static boolean isArgument(SettableBeanProperty property) {
    return property.getMember() instanceof AnnotatedParameter;
  }

  /** Whether a bean takes the keys that no property has, or lists the only ones that it reads. */
  public static boolean decidesOnOtherKeys(
      BeanDeserializerBase bean, BeanDescription description, DeserializationConfig config) {
    AnnotatedWithParams creator = bean.getValueInstantiator().getWithArgsCreator();
    JsonIncludeProperties.Value included =
        config.getDefaultPropertyInclusions(bean.handledType(), description.getClassInfo());
    return description.findAnySetterAccessor() != null
        || (included != null && included.getIncluded() != null)
        || (creator != null
            && IntStream.range(0, creator.getParameterCount())
                .mapToObj(creator::getParameter)
                .map(
                    parameter -> config.getAnnotationIntrospector().hasAnySetter(config, parameter))
                .anyMatch(Boolean.TRUE::equals));
  }

  /** The name by which a Validator knows a property. */
  static String javaName(SettableBeanProperty property, DeserializationConfig config) {
    AnnotatedMember member = property.getMember();
    if (member instanceof AnnotatedParameter) {
      return requireNonNullElse(
          config.getAnnotationIntrospector().findImplicitPropertyName(config, member),
          property.getName());
    }
    String name =
        member instanceof AnnotatedMethod
            ? PREFIX.matcher(member.getName()).replaceFirst("")
            : member.getName();
    return name.equals(member.getName())
        ? name
        : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** The class of the values, which for a builder's deserializer is not the one that it handles. */
  private static Class<?> built(
      BeanDeserializerBase bean, BeanDescription description, DeserializationConfig config) {
    if (!(bean instanceof BuilderBasedDeserializer)) {
      return bean.handledType();
    }
    JsonPOJOBuilder.Value named =
        config
            .getAnnotationIntrospector()
            .findPOJOBuilderConfig(config, description.getClassInfo());
    AnnotatedMethod build =
        description.findMethod(
            named == null ? JsonPOJOBuilder.DEFAULT_BUILD_METHOD : named.buildMethodName, null);
    return build == null ? bean.handledType() : build.getRawReturnType();
  }

  private static Map<String, ReadTarget> unwrapped(
      BeanDescription description, DeserializationContext context) {
    Map<String, ReadTarget> found = new LinkedHashMap<>();
    for (BeanPropertyDefinition property : description.findProperties()) {
      NameTransformer names =
          property.getMutator() == null
              ? null
              : unwrapping(property.getMutator(), context.getConfig());
      if (names != null) {
        ValueDeserializer<?> inner =
            context
                .findContextualValueDeserializer(property.getPrimaryType(), null)
                .unwrappingDeserializer(context, names);
        ValueDeserializer<?> lenient =
            inner instanceof BeanDeserializerBase bean ? bean.withIgnoreAllUnknown(true) : inner;
        found.put(
            property.getInternalName(),
            new ReadTarget(property.getPrimaryType(), lenient, null, lenient, null));
      }
    }
    return found;
  }

  private static @Nullable NameTransformer unwrapping(
      AnnotatedMember member, DeserializationConfig config) {
    return config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member);
  }
}
