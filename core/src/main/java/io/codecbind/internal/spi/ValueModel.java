package io.codecbind.internal.spi;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What can be told about the value at one place of a codec, without any input. */
public interface ValueModel {
  /** A codec's description before it is linked. */
  static ValueModel of(CodecHandle codec) {
    return codec.source.description();
  }

  /** Whether it travels as a string, a number or a boolean. */
  boolean isScalar();

  /** Whether it always travels as a JSON object. */
  boolean isObject();

  boolean isValueType();

  boolean isLeftToJackson();

  /** Whether leaving it out is valid. */
  boolean isOmittable();

  /** Whether a rule, such as {@code @NotNull}, refuses null. */
  boolean rejectsNull();

  /** Whether it reads and writes a type id of its own. */
  boolean hasTypeId();

  /** Whether its author has replaced its schema. */
  boolean hasOwnSchema();

  /** Whether a rule or a transform takes it as a whole, beside those on its parts. */
  boolean hasOwnSteps();

  /** What it is when it is omitted; null if that is an error, or merely null. */
  @Nullable DefaultSupplier defaultValue();

  /** The class of the decoded values; null where a transform hides it. */
  @Nullable Class<?> javaType();

  /** The class that is read from the input, before any value type or transform wraps it. */
  @Nullable Class<?> innermostType();

  /** Whether a value has the Java shape that is decoded here. */
  boolean fits(Object value);

  /** Null unless it is a list, a set or an array. */
  @Nullable ValueModel element();

  /** Null unless it is a map. */
  @Nullable ValueModel mapValue();

  /** Null unless it is a patch. */
  @Nullable ValueModel patchTarget();

  /** Null unless it is one object with declared fields. */
  @Nullable ObjectModel object();

  /** The object, or those among the options of a union. */
  List<ObjectModel> objects();

  /** Whether an object at any depth is of a class that passes a test. */
  boolean holdsObject(Predicate<Class<?>> test);

  /** Whether a part at any depth is transformed to another type. */
  boolean holdsConversion();

  /** The names of the fields, at any depth, that hold uploaded files. */
  Set<String> fileFields();
}
