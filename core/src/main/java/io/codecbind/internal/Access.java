package io.codecbind.internal;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.DecodeException;
import io.codecbind.Struct;
import io.codecbind.Violation;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.patch.Patcher;
import java.lang.reflect.Constructor;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/** The parts of the API's classes that Codecbind's other packages need and users do not. */
public interface Access {
  Access API = load();

  Node node(Codec<?> codec);

  <T> Codec<T> codec(Node node);

  Program program(Codec<?> codec);

  /** The codec's description, linked under its settings. */
  Node linked(Codec<?> codec);

  /** What applies patches to the codec's values. */
  Patcher patcher(Codec<?> codec);

  Engine engine(Codecbind codecbind);

  /** The module that routes a mapper's codec-backed types to an engine. */
  JacksonModule module(Engine engine);

  /** A struct of these entries, which it does not copy, with the secret keys of another. */
  Struct struct(Map<String, @Nullable Object> entries, Struct like);

  /** A copy of the fault behind a violation. */
  Fault fault(Violation violation);

  /** A violation as the error response has it. */
  Map<String, @Nullable Object> entry(Violation violation);

  DecodeException exception(Faults faults, Reporter reporter, boolean blamesCaller);

  /**
   * The same failure, worded by another reporter, or {@code again} by its own in another locale.
   */
  DecodeException reworded(DecodeException failure, Reporter reporter, boolean again);

  private static Access load() {
    try {
      Constructor<?> hidden = Class.forName("io.codecbind.PackageAccess").getDeclaredConstructor();
      hidden.setAccessible(true);
      return (Access) hidden.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("codecbind-core is incomplete", e);
    }
  }
}
