package io.codecbind.internal.read.json;

import io.codecbind.internal.scan.JsonScanner;
import io.codecbind.internal.scan.KeyTable;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;

/**
 * The keys of a struct, in the form in which each input finds them. Jackson's forms are made on
 * first use.
 */
final class StructKeys {
  static final int UNKNOWN = KeyTable.UNKNOWN;
  static final int END = JsonScanner.END;

  private static final JsonFactory JACKSON = new JsonFactory();

  final KeyTable table;
  final boolean ignoreCase;
  private final List<String> names;
  private volatile @Nullable ForJackson jackson;

  private record ForJackson(PropertyNameMatcher matcher, List<SerializedString> names) {}

  StructKeys(Collection<String> names, boolean ignoreCase) {
    this.names = List.copyOf(names);
    this.table = new KeyTable(this.names);
    this.ignoreCase = ignoreCase;
  }

  int find(String key) {
    return Math.max(UNKNOWN, matcher().matchName(key));
  }

  PropertyNameMatcher matcher() {
    return jackson().matcher;
  }

  /** Null if there is no such key. */
  @Nullable SerializedString serialized(int index) {
    return index >= 0 && index < names.size() ? jackson().names.get(index) : null;
  }

  private ForJackson jackson() {
    ForJackson made = jackson;
    if (made == null) {
      List<Named> named = names.stream().map(Named::fromString).toList();
      made =
          new ForJackson(
              ignoreCase
                  ? JACKSON.constructCINameMatcher(named, false, Locale.ROOT)
                  : JACKSON.constructNameMatcher(named, false),
              names.stream().map(SerializedString::new).toList());
      jackson = made;
    }
    return made;
  }
}
