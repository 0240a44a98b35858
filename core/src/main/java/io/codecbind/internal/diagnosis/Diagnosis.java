package io.codecbind.internal.diagnosis;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.read.json.SyntaxFaults;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine.Findings;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.Path;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Has the mapper's deserializers read a document part by part, entering only the parts that they
 * refuse.
 *
 * <p>Jackson's own {@code problemCollectingReader} does not serve: it hands null or zero to
 * constructors and setters in place of each bad value, and stops at a wrong token, a missing
 * property or a bad key.
 */
public final class Diagnosis {
  final SlicedDocument document;
  final DeserializationContext context;
  final Engine engine;
  private final Faults faults;
  private final IdentityHashMap<BeanDeserializerBase, BeanLayout> layouts = new IdentityHashMap<>();

  private Diagnosis(Engine engine, String json, @Nullable Class<?> view) {
    this.engine = engine;
    this.document = new SlicedDocument(json, engine.mappers().mapper().reader().withView(view));
    this.context = engine.mappers().reading(view);
    this.faults = new Faults(engine.settings().limits().maxErrors());
  }

  /**
   * Takes an engine for the mapper, and the active {@code @JsonView}. There are no faults if the
   * mapper accepts the text.
   */
  public static Findings of(String json, Type root, @Nullable Class<?> view, Engine engine) {
    ObjectMapper mapper = engine.mappers().mapper();
    Diagnosis diagnosis = new Diagnosis(engine, json, view);
    Faults faults = diagnosis.faults;
    PartialValue readable = PartialValue.LOST;
    try {
      readable = diagnosis.whole(mapper.constructType(root));
    } catch (StreamReadException | StreamConstraintsException unparsable) {
      // No codec says which keys are secret, so only the names of properties are shown.
      Fault explained =
          unparsable instanceof StreamReadException && isStrict(mapper)
              ? SyntaxFaults.of(json, JacksonPaths.propertyNames(root, mapper)::contains)
              : null;
      (explained != null
              ? List.of(explained)
              : JacksonFaults.of(unparsable, engine.settings().api()))
          .forEach(faults::add);
    }
    if (diagnosis.document.exhausted()) {
      faults.truncate();
    }
    faults.all().stream()
        .filter(
            fault ->
                fault.javaPath() != null
                    && JacksonPaths.of(requireNonNull(fault.javaPath()), root, mapper).secret())
        .forEach(fault -> conceal(fault, root, mapper));
    return new Findings(faults, readable);
  }

  /** The keys of a secret map are secrets too. */
  private static void conceal(Fault fault, Type root, ObjectMapper mapper) {
    if (JacksonPaths.of(requireNonNull(fault.javaPath()), root, mapper)
        .wire()
        .contains(Path.Key.MASKED)) {
      fault.at(
          fault.segments().stream()
              .map(step -> step instanceof Path.Key ? Path.Key.MASKED : step)
              .toList());
    }
    fault.conceal();
  }

  /** Whether the mapper reads JSON and nothing beyond it, such as comments. */
  private static boolean isStrict(ObjectMapper mapper) {
    return mapper instanceof JsonMapper json
        && Stream.of(JsonReadFeature.values()).noneMatch(json::isEnabled);
  }

  private PartialValue whole(JavaType type) {
    ValueSlice root = document.root();
    if (root == null) {
      return report(Code.REQUIRED.fault("body"), Location.ROOT);
    }
    ReadTarget target = ReadTarget.of(type, null, context);
    if (!context.getConfig().useRootWrapping()) {
      return examine(target, root, Location.ROOT);
    }
    String name = context.findRootName(type).getSimpleName();
    ValueSlice wrapped = member(root, name);
    return wrapped == null
        ? report(Code.REQUIRED.fault().under(name), Location.ROOT)
        : examine(target, wrapped, Location.ROOT);
  }

  /** Reads a value, or else reports all that is wrong with it. */
  PartialValue examine(ReadTarget target, ValueSlice value, Location at) {
    try {
      return new PartialValue.Whole(document.read(value, target::read));
    } catch (InvalidDefinitionException
        | UnresolvedForwardReference
        | NullPointerException
        | ClassCastException notTheSenders) {
      // The last two come from a deserializer that looks at the object around its value. That
      // object reports its own failure.
      return PartialValue.LOST;
    } catch (RuntimeException refused) {
      int mark = faults.size();
      PartialValue parts =
          at.java().size() < engine.settings().limits().maxDepth()
              ? enter(target, value, at, refused)
              : PartialValue.LOST;
      if (proceeds() && !isExplained(refused, parts, faults.since(mark), at)) {
        ValueFaults.of(refused, target, value, this).forEach(fault -> report(fault, at));
      }
      return parts;
    }
  }

  /** An object may have failed at a key that none of its properties has. */
  private static boolean isExplained(
      RuntimeException refused, PartialValue parts, List<Fault> found, Location at) {
    List<Object> path = JacksonFaults.path(refused);
    int depth = at.wire().size();
    return (parts instanceof PartialValue.Bean && !path.isEmpty())
        ? found.stream()
            .flatMap(fault -> fault.segments().stream().skip(depth).limit(2))
            .anyMatch(step -> step.toString().equals(path.get(0).toString()))
        : !found.isEmpty();
  }

  PartialValue enter(ReadTarget target, ValueSlice value, Location at, RuntimeException refused) {
    ValueDeserializer<?> deserializer = target.deserializer();
    if (!value.token().isStructStart()) {
      return PartialValue.LOST;
    } else if (target.types() != null) {
      return new SubtypeDiagnosis(this, target, requireNonNull(target.types()))
          .enter(value, at, refused);
    } else if (!target.isStandard()) {
      return PartialValue.LOST;
    } else if (deserializer instanceof ReferenceTypeDeserializer<?>) {
      return enter(target.content(context), value, at, refused);
    } else if (deserializer instanceof BeanDeserializerBase bean) {
      return enter(bean, value, at, null);
    }
    return ContainerDiagnosis.suits(target, value)
        ? new ContainerDiagnosis(this, target, at).enter(value)
        : PartialValue.LOST;
  }

  /** Takes the key of the object's type id, if it has one. */
  PartialValue enter(
      BeanDeserializerBase bean, ValueSlice object, Location at, @Nullable String tag) {
    return object.token() == JsonToken.START_OBJECT && BeanLayout.suits(bean, context)
        ? new BeanDiagnosis(
                this, layouts.computeIfAbsent(bean, absent -> BeanLayout.of(bean, context)), at)
            .enter(object, tag)
        : PartialValue.LOST;
  }

  /** The value under a key; null if there is none, or no object. */
  @Nullable ValueSlice member(ValueSlice object, String name) {
    List<ValueSlice> found = new ArrayList<>();
    if (object.token() == JsonToken.START_OBJECT) {
      document.visit(object, (key, value) -> !(name.equals(key) && found.add(value)));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  PartialValue report(Fault fault, Location at) {
    faults.add(at.place(fault));
    return PartialValue.LOST;
  }

  /** False once there are enough faults, or enough work is done. */
  boolean proceeds() {
    return !faults.truncated() && !document.exhausted();
  }
}
