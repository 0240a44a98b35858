package io.codecbind.internal.fault;

import java.util.ArrayList;
import java.util.List;

/** Collects the faults of one decoding, up to a limit. */
public final class Faults {
  private final int limit;
  private List<Fault> found = List.of();
  private int size;
  private boolean truncated;

  public Faults(int limit) {
    this.limit = limit;
  }

  /** An empty collector for an attempt whose faults may be thrown away. */
  public Faults trial() {
    return new Faults(limit);
  }

  /** Records a fault, and gives the result that the reader should return. */
  public Failed add(Fault fault) {
    if (size >= limit) {
      truncated = true;
    } else {
      if (found.isEmpty()) {
        found = new ArrayList<>();
      }
      found.add(fault);
      size++;
    }
    return Failed.PLAIN;
  }

  /** Records copies of another collector's faults. */
  public Failed addAll(Faults other) {
    other.found.forEach(fault -> add(fault.copy()));
    truncated |= other.truncated;
    return Failed.PLAIN;
  }

  public int size() {
    return size;
  }

  /** The faults recorded since {@link #size()} returned {@code mark}. */
  public List<Fault> since(int mark) {
    return found.subList(mark, found.size());
  }

  public List<Fault> all() {
    return found;
  }

  /** Whether a fault was dropped. Readers then return at once, leaving the input half read. */
  public boolean truncated() {
    return truncated;
  }

  /** Notes that faults were dropped elsewhere. */
  public void truncate() {
    truncated = true;
  }
}
