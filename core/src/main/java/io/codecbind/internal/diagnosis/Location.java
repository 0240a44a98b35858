package io.codecbind.internal.diagnosis;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a document, by the names that were sent and by Java's.
 *
 * @param strict false if the property that holds the object there may let it have further keys
 */
record Location(List<Object> wire, List<Object> java, boolean strict) {
  static final Location ROOT = new Location(List.of(), List.of(), true);

  /** Takes null for a step that one of the two paths does not have. */
  Location enter(@Nullable Object sent, @Nullable Object declared) {
    return new Location(
        with(wire, sent), with(java, declared), strict || declared instanceof String);
  }

  Location lenient() {
    return new Location(wire, java, false);
  }

  /** Moves a fault, whose path starts here, to its place in the document. */
  Fault place(Fault fault) {
    List<Object> inside = fault.segments();
    return fault
        .javaPath(
            Stream.concat(
                    java.stream(),
                    inside.stream().map(step -> step instanceof Path.Key key ? key.text() : step))
                .toList())
        .at(Stream.concat(wire.stream(), inside.stream()).toList());
  }

  private static List<Object> with(List<Object> path, @Nullable Object step) {
    return Stream.concat(path.stream(), Stream.ofNullable(step)).toList();
  }
}
