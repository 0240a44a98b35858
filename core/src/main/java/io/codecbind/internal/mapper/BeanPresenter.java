package io.codecbind.internal.mapper;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.InstanceWriter;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.CodecLookup;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Applies filters, Jackson's own property writers, and what a subclass hides, to a struct's
 * instances.
 */
public final class BeanPresenter implements InstanceWriter {
  /**
   * @param writers by component; one that is absent from here is hidden
   * @param foreign the components that Jackson writes
   */
  private record Showing(
      TypeView type, Map<String, BeanPropertyWriter> writers, Set<String> foreign, boolean plain) {}

  /** The components whose containers a module has a say in, if those are not the JDK's own. */
  private final Set<String> wrapped = new HashSet<>();

  private final Showing declared;
  private final List<BeanPropertyWriter> extras;
  private final @Nullable Class<?> view;
  private final Map<Class<?>, Showing> subclasses = new ConcurrentHashMap<>();

  /**
   * @param writers Jackson's writer of each component that it writes
   * @param foreign the components that those must write
   * @param extras the writers that no field stands for
   */
  public BeanPresenter(
      TypeView type,
      Map<String, BeanPropertyWriter> writers,
      Set<String> foreign,
      List<BeanPropertyWriter> extras,
      @Nullable Class<?> view) {
    writers.forEach(
        (component, writer) -> {
          if (writer.getType().isContainerType()
              && type.mapper.of(writer.getType()).isWrappedByModule()) {
            wrapped.add(component);
          }
        });
    this.declared =
        new Showing(
            type,
            writers,
            foreign,
            foreign.isEmpty() && extras.isEmpty() && type.filterId() == null);
    this.extras = extras;
    this.view = view;
  }

  /** Whether a module has replaced the way in which a property is written. */
  public static boolean isCustom(BeanPropertyWriter writer) {
    return !MapperView.isJacksons(writer) || writer.hasNullSerializer();
  }

  /** Whether no member of the class stands behind a property. */
  public static boolean isVirtual(BeanPropertyWriter writer) {
    return writer.isVirtual()
        || writer.getMember() == null
        || writer.getMember().getMember() == null;
  }

  /** Whether a view, if there is one, shows a property that is in some views. */
  public static boolean shows(
      @Nullable Class<?> view, Class<?> @Nullable [] views, MapperView mapper) {
    if (view == null) {
      return true;
    }
    return (views == null || views.length == 0)
        ? mapper.settings().isEnabled(MapperFeature.DEFAULT_VIEW_INCLUSION)
        : Stream.of(views).anyMatch(own -> own.isAssignableFrom(view));
  }

  @Override
  public boolean plain(Class<?> type) {
    return wrapped.isEmpty() && showing(type).plain;
  }

  @Override
  public boolean replace(Object instance, JsonGenerator out) {
    TypeView own = showing(instance.getClass()).type;
    boolean custom =
        !own.equals(declared.type) && (own.customSerializer() || own.valueAccessor() != null);
    if (custom) {
      SerializationContext context = own.mapper.writing(out, view);
      context
          .handlePrimaryContextualization(own.resolvedSerializer(), null)
          .serialize(instance, out, context);
    }
    return custom;
  }

  @Override
  public void write(Object instance, Field field, JsonGenerator out, Runnable own) {
    Showing showing = showing(instance.getClass());
    String component = field.component();
    BeanPropertyWriter writer = component == null ? null : showing.writers.get(component);
    if (field.tag() != null || (writer == null && !declared.writers.containsKey(component))) {
      own.run();
    } else if (writer != null) {
      boolean renamed =
          !field.name().equals(requireNonNull(declared.writers.get(component)).getName())
              && field.inlined() == null;
      filtered(
          showing.type,
          writer,
          instance,
          out,
          showing.foreign.contains(component)
                  || (wrapped.contains(component) && mayBeLazy(field.getter().apply(instance)))
              ? () ->
                  byJackson(
                      showing.type,
                      writer,
                      instance,
                      renamed ? new Renaming(out, field.name()) : out)
              : own);
    }
  }

  @Override
  public void finish(Object instance, JsonGenerator out) {
    TypeView own = showing(instance.getClass()).type;
    for (BeanPropertyWriter extra : extras) {
      BeanPropertyWriter writer = own.equals(declared.type) ? extra : counterpart(extra, own);
      if (writer != null) {
        filtered(
            own, own.resolved(writer), instance, out, () -> byJackson(own, writer, instance, out));
      }
    }
  }

  private static boolean mayBeLazy(@Nullable Object container) {
    return container != null
        && !container.getClass().isArray()
        && container.getClass().getClassLoader() != null;
  }

  private void filtered(
      TypeView type,
      BeanPropertyWriter writer,
      Object instance,
      JsonGenerator out,
      Runnable write) {
    Object id = type.filterId();
    if (id == null) {
      write.run();
    } else {
      Filters.write(id, instance, writer, write, out, type.mapper.writing(out, view));
    }
  }

  private void byJackson(
      TypeView type, BeanPropertyWriter writer, Object instance, JsonGenerator out) {
    try {
      type.resolved(writer).serializeAsProperty(instance, out, type.mapper.writing(out, view));
    } catch (Exception e) {
      throw Casts.propagate(e);
    }
  }

  /** Gives the first key that is written another name, such as one with a prefix. */
  private static final class Renaming extends JsonGeneratorDelegate {
    private @Nullable String name;

    Renaming(JsonGenerator out, String name) {
      super(out, false);
      this.name = name;
    }

    @Override
    public JsonGenerator writeName(String own) {
      String used = requireNonNullElse(name, own);
      name = null;
      return super.writeName(used);
    }

    @Override
    public JsonGenerator writeName(SerializableString own) {
      return writeName(own.getValue());
    }
  }

  private Showing showing(Class<?> type) {
    if (declared.type.type.hasRawClass(type)) {
      return declared;
    }
    Showing known = subclasses.get(type);
    if (known == null) {
      known = ofSubclass(type);
      subclasses.putIfAbsent(type, known);
    }
    return known;
  }

  private Showing ofSubclass(Class<?> subclass) {
    MapperView mapper = declared.type.mapper;
    TypeView own =
        mapper.of(
            mapper
                .mapper()
                .getTypeFactory()
                .constructSpecializedType(declared.type.type, subclass, true));
    if (own.customSerializer() || own.valueAccessor() != null) {
      return new Showing(own, Map.of(), Set.of(), false);
    } else if (!own.writesBean() && own.writers().isEmpty() && CodecLookup.isProxy(subclass)) {
      return declared;
    }
    Map<String, BeanPropertyWriter> writers = new HashMap<>();
    Set<String> foreign = new HashSet<>(declared.foreign);
    declared.writers.forEach(
        (component, inherited) -> {
          BeanPropertyWriter writer = counterpart(inherited, own);
          if (writer != null) {
            writers.put(component, writer);
            if (isCustom(writer)
                || (writer.hasSerializer() && !inherited.hasSerializer())
                || !marks(writer).equals(marks(inherited))) {
              foreign.add(component);
            }
          }
        });
    return new Showing(
        own,
        writers,
        foreign,
        foreign.isEmpty()
            && extras.isEmpty()
            && own.filterId() == null
            && writers.size() == declared.writers.size());
  }

  private @Nullable BeanPropertyWriter counterpart(
      BeanPropertyWriter inherited, TypeView subclass) {
    return subclass.writers().stream()
        .filter(
            writer ->
                writer.getName().equals(inherited.getName())
                    || (!isVirtual(writer)
                        && !isVirtual(inherited)
                        && writer.getMember().getName().equals(inherited.getMember().getName())))
        .filter(writer -> shows(view, writer.getViews(), subclass.mapper))
        .findFirst()
        .orElse(null);
  }

  private static Set<Annotation> marks(BeanPropertyWriter writer) {
    return isVirtual(writer)
        ? Set.of()
        : writer
            .getMember()
            .annotations()
            .filter(Annotations::isJacksons)
            .collect(Collectors.toSet());
  }
}
