package io.codecbind.spring.internal.databinder;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a request has sent for one input's fields, by Java's paths, so that a form can be shown
 * again.
 */
public final class SubmittedValues {
  private final Map<String, List<String>> typed = new HashMap<>();
  private final Set<String> suppressed = new LinkedHashSet<>();

  Map<String, List<String>> typed() {
    return typed;
  }

  /** The fields that the binder has not let through. */
  public Set<String> suppressed() {
    return suppressed;
  }
}
