package io.codecbind.internal.model;

import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Inlined;
import io.codecbind.internal.model.Wrapper.Keyed;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullAs;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Presented;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.model.Wrapper.Worded;

/**
 * One operation on every kind of {@link Wrapper}. It must handle each kind that bears on the Java
 * value or its rules. It looks through the others, unless it overrides their methods.
 */
public interface WrapperVisitor<R> {
  R visitNullOr(NullOr node);

  R visitOptionally(Optionally node);

  R visitDefaulted(Defaulted node);

  R visitChecked(Checked node);

  R visitNormalised(Normalised node);

  R visitConverted(Converted node);

  R visitBranded(Branded node);

  R visitPiped(Piped node);

  R visitCrossChecked(CrossChecked node);

  R visitRef(Ref node);

  /** What the operation makes of a wrapper that means nothing to it. */
  R visitInner(Wrapper node);

  // These only change the form of the JSON.

  default R visitDelegated(Delegated node) {
    return visitInner(node);
  }

  default R visitQuoted(Quoted node) {
    return visitInner(node);
  }

  default R visitPresented(Presented node) {
    return visitInner(node);
  }

  default R visitInlined(Inlined node) {
    return visitInner(node);
  }

  default R visitEnveloped(Enveloped node) {
    return visitInner(node);
  }

  default R visitKeyed(Keyed node) {
    return visitInner(node);
  }

  default R visitNullAs(NullAs node) {
    return visitInner(node);
  }

  // These only change what errors and schemas say.

  default R visitWorded(Worded node) {
    return visitInner(node);
  }

  default R visitSecret(Secret node) {
    return visitInner(node);
  }

  default R visitNamed(Named node) {
    return visitInner(node);
  }

  default R visitExemplified(Exemplified node) {
    return visitInner(node);
  }

  default R visitDocumented(Documented node) {
    return visitInner(node);
  }
}
