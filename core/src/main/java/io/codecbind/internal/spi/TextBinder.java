package io.codecbind.internal.spi;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an application's data binder says about one place in named text. */
public interface TextBinder {
  TextBinder field(ObjectModel owner, FieldModel field);

  /** Takes an index or a map's key; null for one of a repeated parameter's values. */
  TextBinder element(@Nullable String key);

  /** Any place inside a value whose parts only Jackson knows. */
  TextBinder inside();

  /** The place in Java's names, as in {@code items[0].price}. */
  String path();

  /** What a field that the sender may not set holds instead; null if it is simply omitted. */
  @Nullable DefaultSupplier withheld();

  /** The application's own way from text to a type, at this place; null if it has none. */
  @Nullable Conversion conversion(Class<?> type);

  /** The highest index that a list may have. */
  int maxIndex();

  /** Whether unknown names are faults. */
  boolean strict();

  /** What makes a value of text. */
  enum Kind {
    /** A static method that was only found by its name. */
    FACTORY_METHOD,
    /** A converter or a format. */
    CONVERTER,
    /** An editor, which for a collection also takes all of its texts at once. */
    EDITOR
  }

  /**
   * Its function takes a text or an array of them, and throws an {@code IllegalArgumentException}
   * to refuse.
   */
  record Conversion(Function<Object, @Nullable Object> convert, Kind kind) {
    public boolean registered() {
      return kind != Kind.FACTORY_METHOD;
    }
  }
}
