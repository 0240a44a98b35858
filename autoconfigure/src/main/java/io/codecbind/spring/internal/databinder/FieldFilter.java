package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/**
 * A binder's allowed and disallowed fields. It is a binder itself, so that the matching is
 * Spring's.
 */
@SuppressWarnings("removal")
final class FieldFilter extends DataBinder {
  private final List<String> allowed;
  private final List<String> disallowed;

  FieldFilter(DataBinder binder) {
    super(null);
    setAllowedFields(binder.getAllowedFields());
    setDisallowedFields(binder.getDisallowedFields());
    setDeclarativeBinding(binder.isDeclarativeBinding());
    this.allowed = Arrays.asList(requireNonNullElse(getAllowedFields(), new String[0]));
    this.disallowed = Arrays.asList(requireNonNullElse(getDisallowedFields(), new String[0]));
  }

  boolean restricts() {
    return shouldNotBindPropertyValues() || !allowed.isEmpty() || !disallowed.isEmpty();
  }

  boolean allows(String path) {
    return !shouldNotBindPropertyValues() && isAllowed(path);
  }

  /** Whether a path is disallowed, whatever is allowed. */
  boolean forbids(String path) {
    return disallowed.stream()
        .anyMatch(pattern -> PatternMatchUtils.simpleMatchIgnoreCase(pattern, path));
  }

  boolean allowsAllInside(String path) {
    return allows(path + ".?") && !reachInside(disallowed, path);
  }

  boolean allowsSomeInside(String path) {
    return reachInside(allowed, path);
  }

  private static boolean reachInside(List<String> patterns, String path) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                StringUtils.startsWithIgnoreCase(pattern, path + ".")
                    || StringUtils.startsWithIgnoreCase(pattern, path + "[")
                    || (pattern.contains("*")
                        && StringUtils.startsWithIgnoreCase(
                            path, pattern.substring(0, pattern.indexOf('*')))));
  }
}
