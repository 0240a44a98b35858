package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.mapper.BeanPresenter;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Presented;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Adds to a struct what a mapper writes beyond its components, or decides for each instance. */
record OutputLinker(
    Linker linker,
    MappedBean outline,
    RecordSpec spec,
    LinkContext site,
    @Nullable AnyProperties others) {
  /**
   * The getters that are annotated as properties, and the names that must not count as other keys.
   */
  List<Field> extraFields(List<Field> declared, int index) {
    List<Field> fields = new ArrayList<>();
    for (BeanPropertyWriter writer : getters()) {
      AnnotatedMember getter = writer.getMember();
      getter.fixAccess(true);
      TypeUse use = MapperView.use(writer.getType());
      Node node =
          InvalidDeclarationException.within(
              "." + getter.getName() + "()",
              () ->
                  linker.declarations.element(use, site.declaring(Constraints.Mode.SKIPPED, null)));
      fields.add(
          new Field(
              site.lens().rename(writer.getName()),
              List.of(),
              getter.getName(),
              index,
              use.raw().isPrimitive() ? node : new NullOr(node),
              getter::getValue,
              site.lens().direction(writer.getName(), Field.Direction.OUT),
              Field.Inclusion.ALWAYS,
              null));
    }
    Set<String> ignored = outline.type.ignoredNames();

    if (linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        && !linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
        && !linker.style.strict()
        && !spec.strict()) {
      // Such a mapper still knows the key of a member with @JsonIgnore.
      ignored.addAll(outline.type.droppedNames());
    }
    for (String name : ignored) {
      if (Stream.concat(declared.stream(), fields.stream())
          .noneMatch(field -> field.names().contains(name))) {
        fields.add(
            new Field(
                name,
                List.of(),
                null,
                index,
                new AnyJson(false),
                instance -> DefaultSupplier.NOTHING,
                Field.Direction.NONE,
                Field.Inclusion.ALWAYS,
                null));
      }
    }
    return fields;
  }

  Node around(Struct struct) {
    Map<String, BeanPropertyWriter> writers = new HashMap<>();
    Set<String> foreign = new HashSet<>();
    for (MappedBean.Part part : outline.parts) {
      BeanPropertyWriter writer = part.writer();
      Field field = struct.component(part.component().name());
      if (writer != null && field != null && field.written()) {
        writers.put(part.component().name(), writer);
        if ((needsItsWriter(writer) || !part.component().has(writer.getMember()))
            && !spec.overrides().containsKey(part.component().name())) {
          foreign.add(part.component().name());
          LinkLog.bridged(
              struct.type() + "." + field.component(),
              "Jackson decides whether and how it is written");
        }
      }
    }
    for (BeanPropertyWriter getter : getters()) {
      writers.put(getter.getMember().getName(), getter);
      foreign.add(getter.getMember().getName());
    }
    List<BeanPropertyWriter> extras =
        outline.extraWriters.stream()
            .filter(
                writer ->
                    writer instanceof AnyGetterWriter
                        ? others == null || !others.writtenBack()
                        : BeanPresenter.isVirtual(writer))
            .toList();
    BeanPresenter presenter =
        new BeanPresenter(outline.type, writers, foreign, extras, linker.style.view());
    if (Modifier.isFinal(spec.type().getModifiers()) && presenter.plain(spec.type())) {
      return struct;
    }
    List<Field> fields =
        struct.fields().stream()
            .map(
                field ->
                    field.tag() == null
                            && field.inclusion() == Field.Inclusion.ALWAYS
                            && (foreign.contains(field.component()) || !outline.type.isUnfiltered())
                        ? field.undecided()
                        : field)
            .toList();
    return new Presented(
        new Struct(struct.type(), fields, struct.strict(), struct.rest(), struct.assembly()),
        presenter);
  }

  private List<BeanPropertyWriter> getters() {
    return outline.extraWriters.stream()
        .filter(writer -> !(writer instanceof AnyGetterWriter) && !BeanPresenter.isVirtual(writer))
        .toList();
  }

  private boolean needsItsWriter(BeanPropertyWriter writer) {
    SerializationConfig config = linker.mappers.settings().serializationConfig();
    JsonInclude own = writer.getAnnotation(JsonInclude.class);
    JsonInclude inherited = outline.type.info().getAnnotation(JsonInclude.class);
    return BeanPresenter.isCustom(writer)
        || Stream.of(own, inherited)
            .anyMatch(include -> include != null && include.value() == JsonInclude.Include.CUSTOM)
        || config.getConfigOverride(spec.type()).getInclude() != null
        || config.getConfigOverride(writer.getType().getRawClass()).getIncludeAsProperty() != null;
  }
}
