package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.Faults;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a linked description into readers. Wrappers mean the same for every kind of input and are
 * compiled here; a subclass compiles the leaves and containers of its own syntax.
 */
public abstract class ReaderCompiler<I> implements NodeVisitor<Reader<I>>, InputFormat<I> {
  private final IdentityHashMap<Ref, Reader<I>> shared = new IdentityHashMap<>();

  /** Compiles a wrapper that only concerns this syntax; null for any other. */
  protected @Nullable Reader<I> syntactic(Wrapper node) {
    return null;
  }

  public final Reader<I> compile(Node node) {
    return node.accept(this);
  }

  @Override
  public final Reader<I> visitWrapper(Wrapper node) {
    if (node instanceof Ref ref) {
      return shared(ref);
    }
    Reader<I> own = syntactic(node);
    return own != null ? own : node.accept(new WrapperReaders<>(this, compile(node.inner())));
  }

  private Reader<I> shared(Ref ref) {
    Reader<I> reader = shared.get(ref);
    if (reader == null) {
      Forward<I> forward = new Forward<>();
      shared.put(ref, forward);
      reader = compile(ref.inner());
      forward.target = reader;
      shared.put(ref, reader);
    }
    return reader;
  }

  /** Stands for a reader that is still being compiled, where a type contains itself. */
  private static final class Forward<I> implements Reader<I> {
    private volatile @Nullable Reader<I> target;

    @Override
    public @Nullable Object read(I input, Faults faults) {
      return requireNonNull(target).read(input, faults);
    }

    @Override
    public @Nullable Object missing(Faults faults) {
      return requireNonNull(target).missing(faults);
    }
  }
}
