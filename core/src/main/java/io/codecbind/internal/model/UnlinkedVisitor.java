package io.codecbind.internal.model;

import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;

/** One operation on every kind of {@link Unlinked} node. */
public interface UnlinkedVisitor<R> {
  R visitDerived(Derived node);

  R visitLazy(Lazy node);

  R visitDeferred(Deferred node);

  R visitRecordSpec(RecordSpec node);
}
