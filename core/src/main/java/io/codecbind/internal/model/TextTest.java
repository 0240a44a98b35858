package io.codecbind.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.Predicate;

/** A test of text that has no side effects, and can also read ASCII where it stands. */
@FunctionalInterface
public interface TextTest extends Predicate<String> {

  default boolean test(byte[] ascii, int from, int to) {
    return test(new String(ascii, from, to - from, ISO_8859_1));
  }
}
