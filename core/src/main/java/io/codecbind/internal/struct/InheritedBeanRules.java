package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.spi.Fault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A shape's own Validator constraints, and those of the fields that it took over. */
record InheritedBeanRules(@Nullable BeanRules own, List<InheritedChecks> sources)
    implements BeanRules {

  @Override
  public boolean covers(String key) {
    return (own != null && own.covers(key))
        || sources.stream().anyMatch(source -> source.validated(key) != null);
  }

  @Override
  public List<Fault> checkComponent(String key, @Nullable Object value) {
    List<Fault> faults =
        new ArrayList<>(
            own != null && own.covers(key) ? own.checkComponent(key, value) : List.of());
    sources.forEach(source -> faults.addAll(source.checkComponent(key, value)));
    return faults;
  }

  @Override
  public boolean coversWhole() {
    return own != null && own.coversWhole();
  }

  @Override
  public List<Fault> checkWhole(Object instance) {
    return requireNonNull(own).checkWhole(instance);
  }

  @Override
  public List<String> notes(@Nullable String key) {
    List<String> notes = new ArrayList<>(own == null ? List.of() : own.notes(key));
    for (InheritedChecks source : sources) {
      String component = key == null ? null : source.validated(key);
      if (component != null) {
        notes.addAll(requireNonNull(source.struct().assembly().beanRules()).notes(component));
      }
    }
    return notes;
  }
}
