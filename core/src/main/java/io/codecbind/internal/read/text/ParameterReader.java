package io.codecbind.internal.read.text;

import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.internal.spi.TextOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one description from named text. */
public final class ParameterReader {
  private final Reader<ParameterInput> reader;
  private final Node node;
  private final Destinations destinations;
  private final ValueReader slot;
  private final Limits limits;
  private final boolean scalar;
  private final boolean omittable;

  public ParameterReader(Node node, Limits limits, Function<Node, Reader<Object>> valueReaders) {
    TextReaders compiler = new TextReaders(limits, valueReaders);
    this.reader = compiler.compile(node);
    this.node = node;
    this.destinations = new Destinations(limits.maxDepth());
    this.slot = new ValueReader(node, reader, compiler);
    this.limits = limits;
    this.scalar = NodeTraits.scalar(node);
    this.omittable = NodeTraits.omittable(node);
  }

  /**
   * The places that a parameter would be read into; none for an unknown name.
   *
   * @param name the name that is read; null for all
   */
  public List<TextBinder> destinations(String sent, @Nullable String name, TextBinder binder) {
    ParameterEntry entry = new ParameterEntry(sent, 0, List.of());
    ParameterEntry.Step step =
        name == null ? new ParameterEntry.Step("", entry) : entry.step(name, false);
    return step == null ? List.of() : destinations.of(node, step.rest(), binder);
  }

  /**
   * Reads an object whose fields are the parameters. A name without any value makes its place
   * false, empty or null.
   */
  public Outcome readAll(
      Map<String, List<String>> parameters, TextOptions options, @Nullable TextBinder binder) {
    List<ParameterEntry> entries = new ArrayList<>(parameters.size());
    parameters.forEach((name, values) -> entries.add(new ParameterEntry(name, 0, values)));
    return read(entries, null, omittable && entries.isEmpty() ? null : reader, options, binder);
  }

  /** Reads the value of one name, with what lies below it: {@code tag[]}, {@code price.min}. */
  public Outcome read(
      String name,
      Map<String, List<String>> parameters,
      TextOptions options,
      @Nullable TextBinder binder) {
    List<ParameterEntry> entries = new ArrayList<>(1);
    parameters.forEach(
        (sent, values) -> {
          ParameterEntry.Step step =
              new ParameterEntry(sent, 0, values).step(name, options.ignoreCase());
          // For a scalar, "price.min" beside "price" is another parameter's name.
          if (step != null && (!scalar || step.rest().endsAsList())) {
            entries.add(step.rest());
          }
        });
    return read(entries, name, entries.isEmpty() ? null : slot, options, binder);
  }

  private Outcome read(
      List<ParameterEntry> entries,
      @Nullable String name,
      @Nullable Reader<ParameterInput> from,
      TextOptions options,
      @Nullable TextBinder binder) {
    Faults faults = new Faults(limits.maxErrors(), limits.budget(() -> size(entries)));
    Outcome outcome;
    try {
      ParameterInput param =
          new ParameterInput(
              new ParameterInput.Session(options, limits), entries, 0, false, binder);
      outcome =
          new Outcome(from == null ? reader.missing(faults) : from.read(param, faults), faults);
    } catch (DecodeAbortedException abort) {
      outcome = Outcome.of(abort.fault());
    }
    if (outcome.failed()) {
      slot.place.claim(outcome.faults(), 0, name);
    }
    return outcome;
  }

  private static long size(List<ParameterEntry> entries) {
    return entries.stream()
        .flatMap(entry -> entry.values().stream())
        .mapToLong(text -> text.length() + 1)
        .sum();
  }
}
