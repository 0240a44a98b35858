package io.codecbind.internal.model;

import java.util.function.BiPredicate;

/** A check between two components, whose failure is reported on the second. */
public record PairCheck(
    String first, String second, BiPredicate<Object, Object> test, String message) {}
