package io.codecbind.internal.link;

import io.codecbind.internal.model.Field;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the property that holds a value does to it, through any containers.
 *
 * @param included the only names that travel; null for all
 * @param foreign whether the mapper reads the property, so that only constraints apply to a class
 *     in it
 */
record PropertyOverrides(
    Set<String> unread,
    Set<String> unwritten,
    @Nullable Set<String> included,
    String prefix,
    String suffix,
    boolean foreign) {
  static final PropertyOverrides NONE =
      new PropertyOverrides(Set.of(), Set.of(), null, "", "", false);
  static final PropertyOverrides FOREIGN = NONE.forMapper();

  PropertyOverrides forMapper() {
    return new PropertyOverrides(unread, unwritten, included, prefix, suffix, true);
  }

  Field.Direction direction(String name, Field.Direction own) {
    boolean shown = included == null || included.contains(name);
    return Field.Direction.of(
        own.read() && shown && !unread.contains(name),
        own.written() && shown && !unwritten.contains(name));
  }

  String rename(String name) {
    return prefix + name + suffix;
  }
}
