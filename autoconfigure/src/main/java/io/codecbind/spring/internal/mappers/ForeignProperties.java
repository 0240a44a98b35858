package io.codecbind.spring.internal.mappers;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;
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
  private static final Pattern FOREIGN =
      Pattern.compile("(com\\.google\\.gson|jakarta\\.json\\.bind|kotlinx\\.serialization)\\..*");
  private static final Set<String> FOLLOWED =
      Set.of(
          "SerializedName",
          "Expose",
          "Since",
          "Until",
          "JsonbProperty",
          "JsonbTransient",
          "SerialName",
          "Transient",
          "Serializable");

  /** What a library does with a property. The first of its names is the one that is written. */
  record Treatment(List<String> names, boolean read, boolean written) {}

  interface Library {
    /** Takes the field, if there is one, and the annotations of all the property's members. */
    Treatment treatment(@Nullable Field field, List<Annotation> marks);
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
        return module(annotated(true, JSONB + "JsonbProperty", JSONB + "JsonbTransient"));
      } else if (name.startsWith("KotlinSerializationJson")) {
        return module(annotated(false, KOTLINX + "SerialName", KOTLINX + "Transient"));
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

  private static Library annotated(boolean callsGetters, String naming, String hiding) {
    return (field, marks) -> {
      boolean shown =
          (field == null ? callsGetters : !Modifier.isTransient(field.getModifiers()))
              && marks.stream().noneMatch(mark -> mark.annotationType().getName().equals(hiding));
      return new Treatment(
          marks.stream()
              .filter(mark -> mark.annotationType().getName().equals(naming))
              .map(mark -> String.valueOf(AnnotationUtils.getValue(mark)))
              .filter(name -> !name.isEmpty())
              .toList(),
          shown,
          shown);
    };
  }

  @Override
  public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
    Treatment treatment = treatment(member);
    return !treatment.read && !treatment.written;
  }

  @Override
  public JsonProperty.@Nullable Access findPropertyAccess(
      MapperConfig<?> config, Annotated member) {
    Treatment treatment = treatment(member);
    if (treatment.read == treatment.written) {
      return null;
    }
    return treatment.read ? JsonProperty.Access.WRITE_ONLY : JsonProperty.Access.READ_ONLY;
  }

  /** A name would make a property of any member, so only those that are one already get it. */
  @Override
  public @Nullable PropertyName findNameForSerialization(MapperConfig<?> config, Annotated member) {
    boolean visible =
        member.getAnnotated() instanceof Member own && Modifier.isPublic(own.getModifiers());
    List<String> names =
        visible || member.hasAnnotation(JsonProperty.class) ? treatment(member).names : List.of();
    return names.isEmpty() ? null : PropertyName.construct(names.get(0));
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(
      MapperConfig<?> config, Annotated member) {
    return findNameForSerialization(config, member);
  }

  /** What codecs wrote under Jackson's names is still read. */
  @Override
  public @Nullable List<PropertyName> findPropertyAliases(
      MapperConfig<?> config, Annotated member) {
    List<String> names = treatment(member).names;
    if (names.isEmpty()) {
      return null;
    }
    JsonProperty own = member.getAnnotation(JsonProperty.class);
    JsonAlias others = member.getAnnotation(JsonAlias.class);
    List<String> aliases = new ArrayList<>(names);
    aliases.add(
        own == null || own.value().isEmpty()
            ? property((AnnotatedMember) member, config)
            : own.value());
    aliases.addAll(others == null ? List.of() : List.of(others.value()));
    return aliases.stream()
        .filter(name -> !name.equals(names.get(0)))
        .distinct()
        .map(PropertyName::construct)
        .toList();
  }

  private static String property(AnnotatedMember member, MapperConfig<?> config) {
    PropertyNamingStrategy naming = config.getPropertyNamingStrategy();
    return naming == null ? property(member) : naming.nameForField(config, null, property(member));
  }

  private static String property(AnnotatedMember member) {
    if (member instanceof AnnotatedParameter parameter
        && member.getMember() instanceof Executable creator) {
      return creator.getParameters()[parameter.getIndex()].getName();
    }
    return member instanceof AnnotatedMethod
            && ReflectionUtils.findField(member.getDeclaringClass(), member.getName()) == null
        ? property(member.getName())
        : member.getName();
  }

  private static String property(String accessor) {
    return StringUtils.uncapitalize(accessor.replaceFirst("^(get|is|set)(?=\\P{Ll})", ""));
  }

  private Treatment treatment(Annotated annotated) {
    if (!(annotated instanceof AnnotatedMember member)
        || member.getMember() == null
        || (member instanceof AnnotatedWithParams && !(member instanceof AnnotatedMethod))
        || CORE.types().isPlatform(member.getDeclaringClass())) {
      return new Treatment(List.of(), true, true);
    }
    Class<?> owner = member.getDeclaringClass();
    String name = property(member);
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        owner,
        fields::add,
        field ->
            !Modifier.isStatic(field.getModifiers())
                && (field.getName().equalsIgnoreCase(name)
                    || property(field.getName()).equalsIgnoreCase(name)));
    // Kotlin keeps a property's annotations on a method that is named after its getter.
    List<Method> accessors =
        Stream.of(ReflectionUtils.getAllDeclaredMethods(owner))
            .filter(
                method ->
                    property(method.getName().replace("$annotations", ""))
                        .equalsIgnoreCase(property(name)))
            .toList();
    List<Annotation> marks =
        Stream.<AnnotatedElement>concat(fields.stream(), accessors.stream())
            .flatMap(place -> Stream.of(place.getAnnotations()))
            .toList();
    Stream.concat(marks.stream(), Stream.of(owner.getAnnotations()))
        .forEach(mark -> warnOf(mark, owner));
    boolean computed =
        member instanceof AnnotatedMethod
            && !Modifier.isAbstract(owner.getModifiers())
            && accessors.stream().allMatch(method -> method.getParameterCount() == 0)
            && member
                .annotations()
                .noneMatch(
                    mark -> mark.annotationType().isAnnotationPresent(JacksonAnnotation.class));
    Treatment treatment = library.treatment(fields.isEmpty() ? null : fields.get(0), marks);
    // The field of a property that can be set has some other name.
    return fields.isEmpty() && !computed && marks.stream().noneMatch(ForeignProperties::isForeign)
        ? new Treatment(List.of(), true, true)
        : treatment;
  }

  private static boolean isForeign(Annotation mark) {
    return FOREIGN.matcher(mark.annotationType().getName()).matches();
  }

  private void warnOf(Annotation mark, Class<?> owner) {
    String name = mark.annotationType().getSimpleName();
    if (isForeign(mark) && !FOLLOWED.contains(name) && warned.add(owner.getName() + name)) {
      logger.warn(
          owner.getSimpleName()
              + ": @"
              + name
              + " has no effect where a codec reads or writes the class. Use Jackson's annotation or a CODEC instead");
    }
  }
}
