package io.codecbind.internal.engine;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.model.Node;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The programs of codecs that no application's settings are bound to. Such a codec may be a
 * constant of this library, and so outlive the application classes that its program has met.
 */
public final class Defaults {

  /** Holds one codec's program until {@link #release}. */
  public static final class Slot {
    private volatile @Nullable Program program;

    public Program program(Node node, @Nullable Engine bound) {
      Program compiled = program;
      if (compiled == null) {
        compiled = (bound != null ? bound : new Engine(Settings.defaults())).program(node);
        program = compiled.isLasting() ? compiled : null;
        if (bound == null) {
          FILLED.add(this);
        }
      }
      return compiled;
    }
  }

  private static final Set<Slot> FILLED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static volatile @Nullable Engine shared;

  private Defaults() {}

  /** An engine with default settings, to be asked for at each use. */
  public static Engine engine() {
    Engine engine = shared;
    if (engine == null) {
      engine = new Engine(Settings.defaults());
      shared = engine;
    }
    return engine;
  }

  /** Lets go of all application classes. A codec that is used again is compiled again. */
  public static void release() {
    synchronized (FILLED) {
      FILLED.forEach(slot -> slot.program = null);
      FILLED.clear();
    }
    shared = null;
    Constraints.releaseDefaultValidator();
    JsonMapper.shared().clearCaches();
  }
}
