package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.report.NearMatch;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a struct once its input is read: fills in omitted fields, runs the checks between fields
 * and calls the constructor.
 *
 * <p>Readers keep values in an array of constructor arguments, where Java's null means "not sent".
 */
public final class StructAssembler {
  /** In {@link #keys}, a key that is known but never read. */
  public static final int DROPPED = -1;

  /** Stands for a null that was sent. */
  private static final Object NULL = new Object();

  /** Stands for a field that has been reported as sent twice. */
  private static final Object REPEATED = new FailedValue(-1, null);

  private final Struct struct;
  private final Instantiation assembly;
  private final Field[] fields;
  private final int[] positions;
  private final Reader<?>[] readers;
  private final FaultDecorator[] places;

  private final boolean plain;
  private final boolean variant;
  private final Instantiation.@Nullable Filler filler;

  /** The positions where a class keeps its own value if none is sent. */
  private final BitSet undefaulted = new BitSet();

  /** Takes the readers of {@link Struct#inputFields}. */
  public StructAssembler(Struct struct, List<? extends Reader<?>> readers) {
    this.struct = struct;
    this.assembly = struct.assembly();
    this.variant = struct.tag() != null;
    if (assembly.creator() instanceof Instantiation.Impossible impossible) {
      throw new InvalidDeclarationException(impossible.reason());
    }
    for (DefaultSupplier argument : assembly.unread().values()) {
      if (argument instanceof Instantiation.Missing missing) {
        System.getLogger("io.codecbind").log(System.Logger.Level.WARNING, missing.reason());
      }
    }
    this.fields = struct.inputFields().toArray(Field[]::new);
    this.positions = Arrays.stream(fields).mapToInt(Field::index).toArray();
    this.readers = readers.toArray(Reader<?>[]::new);
    this.places =
        Arrays.stream(fields)
            .map(field -> FaultDecorator.of(field.node()))
            .toArray(FaultDecorator[]::new);

    this.filler = assembly.creator() instanceof Instantiation.Filler own ? own : null;
    for (Field field : filler == null ? new Field[0] : fields) {
      Defaulted defaulted = NodeTraits.defaulted(field.node());
      undefaulted.set(
          field.index(),
          defaulted == null
              || defaulted.fallback().yieldsToInstance()
              || requireNonNull(filler).startsWith(defaulted.fallback()));
    }
    this.plain =
        assembly.pairs().isEmpty()
            && assembly.beanRules() == null
            && assembly.unread().isEmpty()
            && !assembly.creator().computesDefaults();
  }

  /**
   * Each name and alias, in the declared order, with its position among the {@link
   * Struct#inputFields}.
   */
  public static Map<String, Integer> keys(Struct struct) {
    Map<String, Integer> keys = new LinkedHashMap<>();
    int position = 0;
    for (Field field : struct.fields()) {
      int target = field.read() ? position++ : DROPPED;
      field.names().forEach(name -> keys.put(name, target));
    }
    return keys;
  }

  public @Nullable Object[] start() {
    return new Object[assembly.arity()];
  }

  /** Keeps what a field's reader returned, and tells whether that was a value. */
  public boolean accept(
      @Nullable Object[] values, int field, @Nullable Object value, int mark, Faults faults) {
    values[positions[field]] = value == null ? NULL : value;
    if (value instanceof FailedValue) {
      if (isUnguarded(field) && isMissing(faults.since(mark))) {
        values[positions[field]] = FailedValue.NULL;
      }
      places[field].claim(faults, mark, fields[field].segment());
      if (variant) {
        faults.since(mark).forEach(fault -> fault.inside(struct.type().raw()));
      }
      return false;
    }
    return true;
  }

  /** Whether what {@link #accept} has kept is a null. */
  public static boolean isNull(@Nullable Object kept) {
    return kept == NULL;
  }

  private boolean isUnguarded(int field) {
    Set<Integer> unguarded = assembly.unguarded();
    return unguarded != null && unguarded.contains(positions[field]);
  }

  private static boolean isMissing(List<Fault> found) {
    return found.size() == 1 && found.get(0).atRoot() && found.get(0).is(Code.REQUIRED);
  }

  /** Keeps the map of a struct's other keys, and tells whether that is valid. */
  public boolean acceptRest(@Nullable Object[] values, Object rest) {
    values[requireNonNull(struct.rest()).index()] = rest;
    return !(rest instanceof FailedValue);
  }

  /** Reports a field that was sent again, once however often that happens. */
  public void repeated(@Nullable Object[] values, int field, Faults faults) {
    if (values[positions[field]] != REPEATED) {
      int mark = faults.size();
      faults.add(Code.DUPLICATE_FIELD.fault());
      accept(values, field, REPEATED, mark, faults);
    }
  }

  /** The fault for a key that a strict struct does not have. */
  public static Fault unknown(String key, Struct struct) {
    String near =
        NearMatch.of(
            key,
            struct.inputFields().stream().map(Field::segment).filter(Objects::nonNull).toList());
    Fault fault =
        near == null
            ? Code.UNKNOWN_FIELD.fault()
            : Code.UNKNOWN_FIELD.fault("near").arguments(Map.of("near", near));
    return fault.under(new Path.Key(key));
  }

  /**
   * Gives the object, or a {@link FailedValue}. {@code valid} tells whether all that was sent is.
   */
  public Object finish(@Nullable Object[] values, boolean valid, Faults faults) {
    Instantiation.Creator creator =
        filler == null ? assembly.creator() : leavingOmitted(filler, values);
    for (int field = 0; field < positions.length; field++) {
      Object value = values[positions[field]];
      if (value == null) {
        int mark = faults.size();
        value = readers[field].missing(faults);
        valid &= accept(values, field, value, mark, faults);
      }
      if (value == null || value == NULL) {
        values[positions[field]] = null;
      }
    }
    if (!plain) {
      return finishChecked(creator, values, valid, faults);
    }
    return valid ? create(creator, values, faults) : failed(creator, values);
  }

  /** Like {@link #finish}, where each field was sent, is valid and is not null. */
  public Object finishComplete(@Nullable Object[] values, Faults faults) {
    return plain
        ? create(assembly.creator(), values, faults)
        : finishChecked(assembly.creator(), values, true, faults);
  }

  private Instantiation.Creator leavingOmitted(Instantiation.Filler own, @Nullable Object[] sent) {
    BitSet omitted = null;
    for (int position : positions) {
      if (sent[position] == null && undefaulted.get(position)) {
        omitted = omitted == null ? new BitSet(sent.length) : omitted;
        omitted.set(position);
      }
    }
    BitSet left = omitted;
    return left == null ? own : values -> own.fill(values, left);
  }

  private Object finishChecked(
      Instantiation.Creator creator, @Nullable Object[] values, boolean valid, Faults faults) {
    if (faults.truncated()) {
      return FailedValue.PLAIN;
    }
    assembly.unread().forEach((position, fallback) -> values[position] = fallback.get());
    BeanRules beanRules = assembly.beanRules();
    if (beanRules != null) {
      valid &= checkComponents(beanRules, values, faults);
    }
    if (valid
        && assembly.creator().computesDefaults()
        && Arrays.stream(positions)
            .anyMatch(position -> values[position] == DefaultSupplier.NOTHING)) {
      Object instance = create(creator, values, faults);
      if (instance instanceof FailedValue) {
        return instance;
      }
      valid = takeDefaults(instance, values, faults);
      if (valid && beanRules == null && assembly.pairs().isEmpty()) {
        return instance;
      }
    }
    for (PairCheck pair : assembly.pairs()) {
      valid &=
          Checks.pass(
              pair,
              validValue(values, pair.first()),
              validValue(values, pair.second()),
              struct,
              faults);
    }
    if (beanRules == null || !beanRules.coversWhole()) {
      return valid ? create(creator, values, faults) : failed(creator, values);
    }
    // Class-level constraints see values that broke field constraints, as they do under @Valid.
    List<@Nullable String> missing =
        valid
            ? List.of()
            : Arrays.stream(fields)
                .filter(field -> FailedValue.NULL.equals(values[field.index()]))
                .map(Field::component)
                .toList();
    for (int i = 0; !valid && i < values.length; i++) {
      values[i] = FailedValue.Parts.ALL.draft(values[i]);
      if (values[i] instanceof FailedValue) {
        return failed(creator, values);
      }
    }
    Object instance = create(creator, values, valid ? faults : faults.trial());
    return !(instance instanceof FailedValue)
            && Checks.pass(without(missing, beanRules.checkWhole(instance)), struct, faults)
            && valid
        ? instance
        : new FailedValue(-1, null, parts -> instance);
  }

  /** A missing component has been reported, and its constraints would find it missing again. */
  private static List<Fault> without(List<@Nullable String> missing, List<Fault> found) {
    return found.stream()
        .filter(
            fault ->
                !(fault.is(Code.REQUIRED)
                    && fault.segments().size() == 1
                    && missing.contains(fault.segments().get(0).toString())))
        .toList();
  }

  /**
   * Fills in the defaults that an instance has computed. They may come from other input, so their
   * fields' rules judge them.
   */
  private boolean takeDefaults(Object instance, @Nullable Object[] values, Faults faults) {
    @Nullable Object[] computed = start();
    Arrays.fill(computed, DefaultSupplier.NOTHING);
    boolean valid = true;
    for (int field = 0; field < fields.length; field++) {
      Object value =
          values[positions[field]] == DefaultSupplier.NOTHING
              ? fields[field].get(instance)
              : DefaultSupplier.NOTHING;
      if (value != DefaultSupplier.NOTHING) {
        int mark = faults.size();
        Faults broken = Verifier.verifyStored(fields[field].node(), value, Limits.DEFAULT);
        if (broken.size() > 0) {
          valid &= accept(values, field, faults.addAll(broken), mark, faults);
        } else {
          values[positions[field]] = value;
          computed[positions[field]] = value;
        }
      }
    }
    BeanRules beanRules = assembly.beanRules();
    return (beanRules == null || checkComponents(beanRules, computed, faults)) && valid;
  }

  private FailedValue failed(Instantiation.Creator creator, @Nullable Object[] values) {
    return new FailedValue(
        -1,
        null,
        parts -> {
          @Nullable Object[] drafts = Arrays.stream(values).map(parts::draft).toArray();
          for (int i = 0; i < drafts.length; i++) {
            if (drafts[i] instanceof FailedValue) {
              if (parts == FailedValue.Parts.ALL || filler == null || !filler.sets(i)) {
                return FailedValue.PLAIN;
              }
              drafts[i] = DefaultSupplier.NOTHING;
            }
          }
          return create(creator, drafts, new Faults(0));
        });
  }

  private boolean checkComponents(BeanRules beanRules, @Nullable Object[] values, Faults faults) {
    boolean valid = true;
    for (Field field : fields) {
      String component = field.component();
      Object value = values[field.index()];
      if (component == null
          || !beanRules.covers(component)
          || value == DefaultSupplier.NOTHING
          || (value instanceof FailedValue failed && failed.value() == null)) {
        continue;
      }
      Object wellFormed = value instanceof FailedValue failed ? failed.value() : value;
      if (!Checks.pass(beanRules.checkComponent(component, wellFormed), struct, faults)) {
        values[field.index()] = new FailedValue(-1, wellFormed);
        PendingChecks.withdraw(wellFormed);
        valid = false;
      }
    }
    return valid;
  }

  private @Nullable Object validValue(@Nullable Object[] values, String component) {
    Object value = values[requireNonNull(struct.component(component)).index()];
    return value instanceof FailedValue || value == DefaultSupplier.NOTHING ? null : value;
  }

  private Object create(Instantiation.Creator creator, @Nullable Object[] values, Faults faults) {
    try {
      return creator.create(values);
    } catch (NullPointerException e) {
      if (!assembly.constrained()) {
        throw e;
      }
      return faults.add(refusedNull(e, values));
    } catch (RuntimeException e) {
      return faults.add(Checks.refusal(e));
    }
  }

  /**
   * Code that is older than its mark may refuse null by itself, and often names the field as it
   * does.
   */
  private Fault refusedNull(NullPointerException thrown, @Nullable Object[] values) {
    List<Field> empty =
        Arrays.stream(fields).filter(field -> values[field.index()] == null).toList();
    List<String> words = List.of(String.valueOf(thrown.getMessage()).split("\\W+", -1));
    return empty.stream()
        .filter(field -> empty.size() == 1 || words.contains(String.valueOf(field.component())))
        .findFirst()
        .map(field -> Code.REQUIRED.fault().under(field.name()))
        .orElseGet(() -> Code.INVALID_VALUE.fault("nulls"));
  }
}
