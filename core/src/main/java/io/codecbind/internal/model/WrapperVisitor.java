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

/** One operation on every kind of {@link Wrapper}. */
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

  R visitDelegated(Delegated node);

  R visitQuoted(Quoted node);

  R visitPresented(Presented node);

  R visitInlined(Inlined node);

  R visitEnveloped(Enveloped node);

  R visitKeyed(Keyed node);

  R visitNullAs(NullAs node);

  R visitWorded(Worded node);

  R visitSecret(Secret node);

  R visitNamed(Named node);

  R visitExemplified(Exemplified node);

  R visitDocumented(Documented node);

  R visitRef(Ref node);
}
