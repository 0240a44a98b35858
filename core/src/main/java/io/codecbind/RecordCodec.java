package io.codecbind;

import io.codecbind.internal.link.ComponentAnnotations;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.reflect.Accessors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The derived codec of a record or a class, with changes.
 *
 * <pre>{@code
 * static final Codec<Reset> CODEC = Codecs.record(Reset.class)
 *     .field(Reset::email, Codecs.string().transform(String::strip).pipe(Email.CODEC))
 *     .crossValidate(Reset::password, Reset::confirmPassword, String::equals, "Passwords do not match");
 * }</pre>
 */
public final class RecordCodec<R> extends Chained<R, RecordCodec<R>> {

  RecordCodec(Node node) {
    super(node);
  }

  /**
   * Replaces a field's codec and its presence rule. Its wire name, sensitivity, documentation and
   * Jakarta constraints still apply.
   */
  public <V extends @Nullable Object> RecordCodec<R> field(
      Accessor<R, V> accessor, Codec<V> codec) {
    RecordSpec spec = spec();
    Map<String, Node> overrides = new LinkedHashMap<>(spec.overrides());
    overrides.put(Accessors.component(spec.type(), accessor), codec.node);
    return with(new RecordSpec(spec.type(), overrides, spec.pairs(), spec.strict()));
  }

  /**
   * Reports CROSS_FIELD on the second field unless the test holds. It runs as soon as the two
   * fields are valid, even if others are not, and is skipped if either is null.
   */
  public <A, B> RecordCodec<R> crossValidate(
      Accessor<R, A> first,
      Accessor<R, B> second,
      BiPredicate<? super A, ? super B> test,
      String message) {
    RecordSpec spec = spec();
    List<PairCheck> pairs = new ArrayList<>(spec.pairs());
    pairs.add(
        new PairCheck(
            Accessors.component(spec.type(), first),
            Accessors.component(spec.type(), second),
            Casts.unchecked(test),
            message));
    return with(new RecordSpec(spec.type(), spec.overrides(), pairs, spec.strict()));
  }

  /** Reports each unknown key as UNKNOWN_FIELD. */
  public RecordCodec<R> strict() {
    RecordSpec spec = spec();
    return with(new RecordSpec(spec.type(), spec.overrides(), spec.pairs(), true));
  }

  /** The same fields and rules, decoding to a {@link Struct} that can be reshaped. */
  public StructCodec toStruct() {
    return StructCodec.of(node, ComponentAnnotations.names(spec().type()));
  }

  @Override
  RecordCodec<R> wrap(UnaryOperator<Node> change) {
    return new RecordCodec<>(change.apply(node));
  }

  private RecordSpec spec() {
    return (RecordSpec) NodeTraits.core(node);
  }

  private RecordCodec<R> with(RecordSpec spec) {
    return wrap(outer -> NodeTraits.withCore(outer, spec));
  }
}
