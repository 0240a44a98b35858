package io.codecbind.internal.read.json;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.read.JsonSize;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.report.CodecInputException;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.WorkBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/**
 * Has a mapper read a value, once the limits have been applied to it. None of an exception's text
 * is passed on.
 */
record BridgeReader(JacksonBridge bridge, AnyReader trees, boolean nullable)
    implements Reader<JsonInput> {
  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    int mark = faults.size();
    Object tree = trees.read(in, faults);
    if (!(tree instanceof JsonNode json)) {
      // Nothing says which of the parts are secret.
      faults.since(mark).forEach(Fault::conceal);
      return FailedValue.PLAIN;
    }
    if (WorkBudget.lent() != null) {
      // A mapper and a codec that call each other make a tree at each level.
      faults.budget().spend(JsonSize.of(json));
    }
    try {
      Object value = json.isNull() ? null : faults.budget().lend(() -> bridge.read(json));
      return value != null || nullable ? value : faults.add(Code.REQUIRED.fault());
    } catch (InvalidDefinitionException e) {
      throw e;
    } catch (JacksonException e) {
      return refused(e, json, in, faults);
    } catch (RuntimeException e) {
      return faults.add(refusal(e).value(in.scalar()));
    }
  }

  /** Jackson takes any exception of a deserializer for bad input. */
  private static Fault refusal(@Nullable Throwable thrown) {
    return thrown instanceof InvalidValueException || thrown instanceof Rule.Broken
        ? Checks.refusal((RuntimeException) thrown)
        : Code.INVALID_VALUE.fault();
  }

  private static FailedValue refused(
      JacksonException failure, JsonNode json, JsonInput in, Faults faults) {
    List<Object> path = new ArrayList<>();
    for (JacksonException.Reference step : failure.getPath()) {
      if (step.getPropertyName() != null) {
        path.add(new Path.Key(step.getPropertyName()));
      } else if (step.getIndex() >= 0) {
        path.add(step.getIndex());
      }
    }
    List<Fault> found =
        failure instanceof CodecInputException inner
            ? inner.faults()
            : List.of(
                failure instanceof UnrecognizedPropertyException
                    ? Code.UNKNOWN_FIELD.fault()
                    : refusal(failure.getCause()).value(json.isValueNode() ? in.scalar() : null));
    boolean secret =
        path.stream()
            .anyMatch(
                segment -> segment instanceof Path.Key key && SecretNames.matches(key.text()));
    for (Fault fault : found) {
      List<Object> whole = Stream.concat(path.stream(), fault.segments().stream()).toList();
      faults.add((secret ? fault.conceal() : fault).at(whole));
    }
    return FailedValue.PLAIN;
  }
}
