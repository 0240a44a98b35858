package io.codecbind.spring.internal.mappers;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/**
 * Tells Jackson what another JSON library hides and renames, so that a codec which takes a type
 * over from that library's converter shows the same properties.
 */
final class ForeignProperties extends NopAnnotationIntrospector {
  private static final Log logger = LogFactory.getLog(ForeignProperties.class);
  private static final String JSONB = "jakarta.json.bind.annotation.";
  private static final String KOTLINX = "kotlinx.serialization.";
  private static final Pattern UNFOLLOWED =
      Pattern.compile(
          "(com\\.google\\.gson\\.annotations|jakarta\\.json\\.bind\\.annotation|kotlinx\\.serialization)\\."
              + "(?!(Serial(ized)?Name|Serializable|Expose|Since|Until|Jsonb(Property|Transient)|Transient)$).*");

  /** What one library does with a property, when it reads or when it writes. */
  interface Library {
    boolean shows(PropertyMembers property, boolean writing);

    /** Its name, and then others that are read; none if Jackson's name stays. */
    List<String> names(PropertyMembers property, boolean writing);
  }

  /**
   * A library that goes by annotations.
   *
   * @param callsAccessors whether it uses getters and setters, rather than fields
   */
  private record Annotating(boolean callsAccessors, String naming, String hiding)
      implements Library {
    @Override
    public boolean shows(PropertyMembers property, boolean writing) {
      Field field = property.field();
      return (callsAccessors ? writing || property.isSettable() : field != null)
          && (field == null || !Modifier.isTransient(field.getModifiers()))
          && property
              .annotations(writing)
              .noneMatch(mark -> mark.annotationType().getName().equals(hiding));
    }

    @Override
    public List<String> names(PropertyMembers property, boolean writing) {
      return values(property.annotations(writing), naming::equals).toList();
    }
  }

  private final Library library;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private ForeignProperties(Library library) {
    this.library = library;
  }

  /** Null if a converter, an encoder or a decoder is not that of Gson, JSON-B or kotlinx. */
  static @Nullable JacksonModule of(Object converter) {
    for (Class<?> type = converter.getClass(); type != null; type = type.getSuperclass()) {
      String name =
          type.getName().replaceFirst("^org\\.springframework\\.http\\.\\w+\\.json\\.", "");
      if (name.startsWith("Gson")) {
        return module(new GsonProperties(converter));
      } else if (name.startsWith("Jsonb")) {
        return module(new Annotating(true, JSONB + "JsonbProperty", JSONB + "JsonbTransient"));
      } else if (name.startsWith("KotlinSerializationJson")) {
        return module(new Annotating(false, KOTLINX + "SerialName", KOTLINX + "Transient"));
      }
    }
    return null;
  }

  private static JacksonModule module(Library library) {
    ForeignProperties introspector = new ForeignProperties(library);
    return new SimpleModule(ForeignProperties.class.getName()) {
      @Override
      public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(introspector);
      }
    };
  }

  @Override
  public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
    PropertyMembers property = PropertyMembers.of(member);
    if (property == null) {
      return false;
    }
    Class<?> owner = member.getDeclaringClass();
    Stream.of(
            property.annotations(true),
            property.annotations(false),
            Stream.of(owner.getAnnotations()))
        .flatMap(marks -> marks.map(Annotation::annotationType))
        .filter(mark -> UNFOLLOWED.matcher(mark.getName()).matches())
        .forEach(
            mark ->
                warn(
                    owner,
                    "@"
                        + mark.getSimpleName()
                        + " has no effect where a codec reads or writes the class. Use Jackson's annotation or a CODEC instead"));
    boolean hidden = !library.shows(property, false) && !library.shows(property, true);
    if (hidden && property.field() == null && property.isSettable()) {
      warn(
          owner,
          property.name()
              + " has no field of its name, so the converter's library does not know it, and it is hidden. Name the field after its accessors");
    }
    return hidden;
  }

  @Override
  public JsonProperty.@Nullable Access findPropertyAccess(
      MapperConfig<?> config, Annotated member) {
    PropertyMembers property = PropertyMembers.of(member);
    if (property == null || library.shows(property, true) == library.shows(property, false)) {
      return null;
    }
    return library.shows(property, true)
        ? JsonProperty.Access.READ_ONLY
        : JsonProperty.Access.WRITE_ONLY;
  }

  @Override
  public @Nullable PropertyName findNameForSerialization(MapperConfig<?> config, Annotated member) {
    return name(member);
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(
      MapperConfig<?> config, Annotated member) {
    return name(member);
  }

  private @Nullable PropertyName name(Annotated member) {
    List<String> names = names(member);
    return names.isEmpty() ? null : PropertyName.construct(names.get(0));
  }

  /** A name makes a property of any member, so a method gets one only if it is public. */
  private List<String> names(Annotated member) {
    PropertyMembers property = PropertyMembers.of(member);
    boolean writing =
        !(member instanceof AnnotatedParameter)
            && !(member instanceof AnnotatedMethod setter && setter.getParameterCount() > 0);
    return property == null
            || (member instanceof AnnotatedMethod && !member.isPublic())
            || !(library.shows(property, true) || library.shows(property, false))
        ? List.of()
        : library.names(property, writing);
  }

  /** What codecs wrote under Jackson's names is still read. */
  @Override
  public @Nullable List<PropertyName> findPropertyAliases(
      MapperConfig<?> config, Annotated member) {
    List<String> aliases = new ArrayList<>(names(member));
    if (aliases.isEmpty()) {
      return null;
    }
    String own = requireNonNull(PropertyMembers.of(member)).name();
    PropertyNamingStrategy naming = config.getPropertyNamingStrategy();
    aliases.add(naming == null ? own : naming.nameForField(config, null, own));
    JsonAlias others = member.getAnnotation(JsonAlias.class);
    aliases.addAll(others == null ? List.of() : List.of(others.value()));
    return aliases.stream().distinct().skip(1).map(PropertyName::construct).toList();
  }

  @Override
  public String[] findEnumValues(
      MapperConfig<?> config, AnnotatedClass type, Enum<?>[] constants, String[] names) {
    for (int i = 0; i < constants.length; i++) {
      Field constant =
          requireNonNull(
              ReflectionUtils.findField(constants[i].getDeclaringClass(), constants[i].name()));
      names[i] =
          values(
                  Stream.of(constant.getAnnotations()),
                  mark -> mark.matches(".*\\.Serial(ized)?Name"))
              .findFirst()
              .orElse(names[i]);
    }
    return names;
  }

  /** The values of the annotations whose classes have some name. */
  private static Stream<String> values(Stream<Annotation> marks, Predicate<String> named) {
    return marks
        .filter(mark -> named.test(mark.annotationType().getName()))
        .map(mark -> String.valueOf(AnnotationUtils.getValue(mark)))
        .filter(value -> !value.isEmpty());
  }

  private void warn(Class<?> owner, String warning) {
    if (warned.add(owner.getName() + warning)) {
      logger.warn(owner.getSimpleName() + ": " + warning);
    }
  }
}
