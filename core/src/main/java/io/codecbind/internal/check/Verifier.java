package io.codecbind.internal.check;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Unlinked;
import io.codecbind.internal.model.Uploads;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.reflect.LazyLoading;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value that was built in Java against every rule of a node, without converting it again.
 */
public final class Verifier {
  /** Where the value comes from. */
  enum Origin {
    CODE,
    MAPPER,
    STORE
  }

  final Faults faults;
  private final int maxDepth;
  final Origin origin;

  /**
   * The stored objects that are being checked or have been, as an entity's associations lead back
   * to it.
   */
  private Set<Object> visited = Set.of();

  private int depth;

  /**
   * What unions with several fitting options have found, so that nested ones try each value once.
   */
  private IdentityHashMap<Object, IdentityHashMap<Node, Faults>> verdicts =
      new IdentityHashMap<>(2);

  private Predicate<Field> entered = field -> true;

  private Verifier(Faults faults, int maxDepth, Origin origin) {
    this.origin = origin;
    this.faults = faults;
    this.maxDepth = maxDepth;
  }

  public static Faults verify(Node node, @Nullable Object value, Limits limits) {
    return verify(node, value, limits, Origin.CODE);
  }

  /**
   * Looks inside only those of an object's own fields that pass a test. The rules on the others
   * themselves still hold.
   */
  public static Faults verify(
      Node node, @Nullable Object value, Limits limits, Predicate<Field> entered) {
    Verifier verifier =
        new Verifier(new Faults(limits.maxErrors()), limits.maxDepth(), Origin.CODE);
    verifier.entered = entered;
    verifier.part(node, value, null);
    return verifier.faults;
  }

  /**
   * For a value that was decoded before: the rules on what a normaliser took in no longer apply to
   * it.
   */
  public static Faults verifyKept(Node node, @Nullable Object value, Limits limits) {
    return verify(node, value, limits, Origin.MAPPER);
  }

  /**
   * For a value that a patch keeps. It is read past its accessors, and what is transformed or not
   * loaded is taken on trust.
   */
  public static Faults verifyStored(Node node, @Nullable Object value, Limits limits) {
    // A stored email address is taken, by its owner.
    return PendingChecks.skipping(() -> verify(node, value, limits, Origin.STORE));
  }

  private static Faults verify(Node node, @Nullable Object value, Limits limits, Origin origin) {
    Verifier verifier = new Verifier(new Faults(limits.maxErrors()), limits.maxDepth(), origin);
    if (origin == Origin.STORE) {
      verifier.visited = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    verifier.part(node, value, null);
    return verifier.faults;
  }

  private boolean part(Node node, @Nullable Object value, @Nullable Object segment) {
    int mark = faults.size();
    if (!faults.truncated() && check(node, value)) {
      return true;
    }
    FaultDecorator.of(node).claim(faults, mark, segment);
    return false;
  }

  boolean check(Node node, @Nullable Object given) {
    if (origin == Origin.STORE && LazyLoading.isPending(given)) {
      return true;
    }
    Object value = origin == Origin.STORE && given != null ? LazyLoading.target(given) : given;
    if (value == null && !(node instanceof Wrapper || node instanceof Unlinked)) {
      return NodeTraits.takesNull(node) || fail(Code.REQUIRED.fault());
    }
    return node.accept(new Check(value));
  }

  /** Checks one value, which is null only for a wrapper. */
  private final class Check implements NodeVisitor.ByFamily<Boolean> {
    private final @Nullable Object value;

    Check(@Nullable Object value) {
      this.value = value;
    }

    @Override
    public Boolean visitText(Text node) {
      return true;
    }

    @Override
    public Boolean visitBool(Bool node) {
      return true;
    }

    @Override
    public Boolean visitLeaf(Node node) {
      return !(value instanceof Number number)
          || NumberKind.finite(number)
          || fail(Code.INVALID_VALUE.fault().echo(value));
    }

    @Override
    public Boolean visitFormatted(Formatted node) {
      TextFormat format = node.format();
      return Uploads.isFile(node)
          || !(format.read(format.print().apply(present()), faults) instanceof FailedValue);
    }

    @Override
    public Boolean visitChoice(Choice node) {
      return node.values().containsValue(value)
          || fail(Mismatches.notOneOf(node.values().keySet(), value));
    }

    @Override
    public Boolean visitSequence(Sequence node) {
      return nested(() -> container(node, present()));
    }

    @Override
    public Boolean visitTuple(Tuple node) {
      return nested(() -> container(node, present()));
    }

    @Override
    public Boolean visitDictionary(Dictionary node) {
      return nested(() -> container(node, present()));
    }

    @Override
    public Boolean visitStruct(Struct node) {
      boolean seen =
          origin == Origin.STORE
              && !node.loose()
              && !(value instanceof Record)
              && !visited.add(present());
      return seen || nested(() -> struct(node, present()));
    }

    @Override
    public Boolean visitAnyUnion(Node node) {
      return union(node, present());
    }

    @Override
    public Boolean visitPatched(Patched node) {
      return true;
    }

    @Override
    public Boolean visitWrapper(Wrapper node) {
      return node.accept(new WrapperVerifier(Verifier.this, value));
    }

    @Override
    public Boolean visitUnlinked(Unlinked node) {
      // A type that contains itself, and is still being linked.
      return true;
    }

    private Object present() {
      return requireNonNull(value);
    }
  }

  private boolean nested(BooleanSupplier check) {
    if (depth == maxDepth) {
      return fail(Code.TOO_DEEP.fault().params(Map.of("max", maxDepth)));
    }
    depth++;
    boolean valid = check.getAsBoolean();
    depth--;
    return valid;
  }

  private boolean union(Node node, Object value) {
    List<Node> fitting =
        node instanceof Tagged
            ? Stream.ofNullable(NodeValues.option(node, value)).toList()
            : NodeValues.options(node).stream()
                .filter(option -> NodeValues.fits(option, value))
                .toList();
    if (fitting.stream().anyMatch(option -> NodeValues.hasKeysOf(option, value))) {
      fitting = fitting.stream().filter(option -> NodeValues.hasKeysOf(option, value)).toList();
    }
    Faults first = null;
    for (Node option : fitting) {
      Faults found =
          fitting.size() == 1 || NodeTraits.scalar(option)
              ? trial(option, value)
              : remembered(option, value);
      if (found.size() == 0) {
        return true;
      }
      first = first == null ? found : first;
    }
    if (first == null) {
      return fail(Code.INVALID_VALUE.fault());
    }
    faults.addAll(first);
    return false;
  }

  private Faults remembered(Node option, Object value) {
    IdentityHashMap<Node, Faults> known =
        verdicts.computeIfAbsent(value, absent -> new IdentityHashMap<>(2));
    Faults found = known.get(option);
    if (found == null) {
      found = trial(option, value);
      known.put(option, found);
    }
    return found;
  }

  private Faults trial(Node option, Object value) {
    Verifier trial = new Verifier(faults.trial(), maxDepth, origin);
    trial.depth = depth;
    trial.visited = visited;
    trial.verdicts = verdicts;
    trial.check(option, value);
    return trial.faults;
  }

  private boolean container(Node node, Object value) {
    boolean valid = true;
    if (node instanceof Dictionary map) {
      FaultDecorator keys = FaultDecorator.of(map.key());
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        Path.Key key = keys.key(String.valueOf(NodeValues.unwrapAll(map.key(), entry.getKey())));
        valid &= part(map.key(), entry.getKey(), key);
        valid &= part(map.value(), entry.getValue(), key);
      }
      return valid;
    }
    Collection<?> elements = NodeValues.elements(value);
    if (node instanceof Tuple tuple && elements.size() != tuple.elements().size()) {
      return fail(Mismatches.tupleSize(elements.size(), tuple.elements().size()));
    }
    int index = 0;
    for (Object element : elements) {
      valid &=
          part(
              node instanceof Tuple tuple
                  ? tuple.elements().get(index)
                  : ((Sequence) node).element(),
              element,
              index);
      index++;
    }
    return valid;
  }

  private boolean struct(Struct struct, Object instance) {
    int mark = faults.size();
    BeanRules beanRules = struct.assembly().beanRules();
    Map<String, @Nullable Object> valid = new HashMap<>();
    for (Field field : struct.fields()) {
      String component = field.component();
      if (component == null || !field.read()) {
        continue;
      }
      Object value =
          origin == Origin.STORE
              ? StoredValues.field(struct, field, instance)
              : field.getter().apply(instance);
      if (value == DefaultSupplier.NOTHING
          || (origin == Origin.STORE && LazyLoading.isPending(value))) {
        continue;
      }
      boolean whole =
          depth > 1 || value == null || NodeTraits.scalar(field.node()) || entered.test(field);
      boolean passed =
          part(
              whole ? field.node() : NodeTraits.withCore(field.node(), new AnyJson(false)),
              value,
              field.segment());
      if (beanRules != null && beanRules.covers(component) && (passed || value != null)) {
        passed &= Checks.pass(beanRules.checkComponent(component, value), struct, faults);
      }
      if (passed) {
        valid.put(component, value);
      }
    }
    AdditionalProperties rest = struct.rest();
    if (rest != null) {
      container(rest.asMap(), rest.of(instance));
    }
    for (PairCheck pair : struct.assembly().pairs()) {
      Checks.pass(pair, valid.get(pair.first()), valid.get(pair.second()), struct, faults);
    }
    if (beanRules != null
        && beanRules.coversWhole()
        && faults.since(mark).stream().noneMatch(fault -> fault.is(Code.REQUIRED))) {
      Checks.pass(beanRules.checkWhole(instance), struct, faults);
    }
    return faults.size() == mark && !faults.truncated();
  }

  boolean fail(Fault fault) {
    faults.add(fault);
    return false;
  }
}
