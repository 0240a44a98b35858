package io.codecbind.internal.read.text;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a field, an element or a map's value, and decides which text counts as not sent. */
final class ValueReader implements Reader<ParameterInput> {
  final FaultDecorator place;
  private final Reader<ParameterInput> reader;
  private final boolean plainString;

  /**
   * Whether its parts are read even if all are blank, as Spring reads those of a constrained
   * object.
   */
  private final boolean keepsBlankParts;

  private final boolean grows;
  private final boolean omittable;
  private final boolean nullable;
  private final boolean hasEmptyValue;
  private final ConvertingReader converting;

  ValueReader(Node node, Reader<ParameterInput> reader, TextReaders compiler) {
    Node core = NodeTraits.core(node);
    this.hasEmptyValue =
        core instanceof Bool || core instanceof Sequence || core instanceof Dictionary;
    this.converting = new ConvertingReader(this, node, compiler);
    this.place = FaultDecorator.of(node);
    this.reader = reader;
    this.plainString = plainString(node);
    this.grows = isConstrained(node);
    this.keepsBlankParts =
        grows
            || (core instanceof Sequence list && isConstrained(list.element()))
            || (core instanceof Dictionary map
                && (plainString(map.value()) || isConstrained(map.value())));
    this.omittable = NodeTraits.omittable(node);
    this.nullable = NodeTraits.nullable(node);
  }

  private static boolean isConstrained(Node node) {
    return NodeTraits.core(node) instanceof Node.Struct struct && struct.assembly().constrained();
  }

  /**
   * Whether the node yields the text as a {@code String}, for which blank is a value like any
   * other.
   */
  static boolean plainString(Node node) {
    for (Node part : NodeTraits.spine(node)) {
      if (part instanceof Branded
          || part instanceof Converted
          || (part instanceof Piped piped && !plainString(piped.next()))) {
        return false;
      }
    }
    return NodeTraits.core(node) instanceof Text;
  }

  /** Whether the text is what a form sends for an input that was left empty. */
  boolean leftEmpty(ParameterInput param) {
    return param.coerce() && !plainString && param.blank() && !(keepsBlankParts && param.nested());
  }

  @Override
  public @Nullable Object read(ParameterInput param, Faults faults) {
    if (param.marked()) {
      return hasEmptyValue ? reader.read(param, faults) : none(param, faults);
    }
    // A required record is read even when blank, so that its own fields are named.
    if (leftEmpty(param) && (omittable || !param.nested())) {
      // An optional record's unticked boxes count, if they are all that it needs.
      Object unticked = param.hasMarker() ? reader.read(param, faults.trial()) : FailedValue.PLAIN;
      return unticked instanceof FailedValue ? missing(faults) : unticked;
    }
    return param.binder == null
        ? readUnconverted(param, faults)
        : converting.read(param, param.binder, faults);
  }

  /** Whether the application makes an object of one text here. */
  boolean loads(ParameterInput param) {
    return param.binder != null && converting.loads(param.binder);
  }

  @Nullable Object readUnconverted(ParameterInput param, Faults faults) {
    String text = param.only();
    boolean saysNull = nullable && "null".equals(text);
    if (param.coerce()
        && (saysNull || (omittable && ("null".equals(text) || "undefined".equals(text))))) {
      Object literal = reader.read(param, faults.trial());
      if (!(literal instanceof FailedValue)) {
        return literal;
      }
      return saysNull ? reader.read(param.asNull(), faults) : missing(faults);
    }
    int mark = faults.size();
    Object value = reader.read(param, faults);
    if (value instanceof FailedValue && text != null && meantPlus(text, param, faults)) {
      faults.since(mark).forEach(fault -> fault.suggestion(FaultMessage.key("plusSign")));
    }
    return value;
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return reader.missing(faults);
  }

  /** The result at an index that was skipped. Spring puts an empty object there. */
  @Nullable Object skipped(ParameterInput list, int index, Faults faults) {
    return grows ? reader.read(list.element(index, List.of()), faults) : none(list, faults);
  }

  /** The result where there is no value, as after a marker or an editor. */
  @Nullable Object none(ParameterInput param, Faults faults) {
    return nullable ? reader.read(param.asNull(), faults) : missing(faults);
  }

  private boolean meantPlus(String text, ParameterInput param, Faults faults) {
    return param.session.options.plusIsSpace()
        && text.contains(" ")
        && Stream.of(text.replace(' ', '+'), text.replaceFirst(" ", "+"))
            .distinct()
            .anyMatch(
                meant ->
                    !(reader.read(param.holding(meant), faults.trial()) instanceof FailedValue));
  }
}
