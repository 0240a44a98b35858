package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Metered;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Checked;
import io.codecbind.internal.model.Node.Converted;
import io.codecbind.internal.model.Node.CrossChecked;
import io.codecbind.internal.model.Node.Defaulted;
import io.codecbind.internal.model.Node.Normalised;
import io.codecbind.internal.model.Node.NullAs;
import io.codecbind.internal.model.Node.NullOr;
import io.codecbind.internal.model.Node.Optionally;
import io.codecbind.internal.model.Node.Piped;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Node.Worded;
import io.codecbind.internal.model.Node.Wrapper;
import io.codecbind.internal.model.Traits;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a linked description into readers. Wrappers mean the same for every kind of input and are
 * compiled here; a subclass compiles the leaves and containers of its own syntax.
 */
public abstract class ReaderCompiler<I> {
  private final IdentityHashMap<Ref, Reader<I>> shared = new IdentityHashMap<>();

  /** Compiles a node that is not a wrapper. */
  protected abstract Reader<I> core(Node node);

  /** Compiles a reader that takes a Java value as its input, for the far side of a pipe. */
  protected abstract Reader<Object> fromValue(Node node);

  /** Compiles a wrapper that only concerns this syntax; null for any other. */
  protected @Nullable Reader<I> syntactic(Wrapper node) {
    return null;
  }

  protected abstract boolean isNull(I input);

  /** The scalar that was just read, as the client sent it. */
  protected abstract @Nullable Object sent(I input);

  public final Reader<I> compile(Node node) {
    if (node instanceof Ref ref) {
      return shared(ref);
    }
    if (!(node instanceof Wrapper wrapper)) {
      return core(node);
    }
    Reader<I> own = syntactic(wrapper);
    return own != null ? own : around(wrapper, compile(wrapper.inner()));
  }

  /** The reader of a wrapper, given that of its inner node. */
  protected final Reader<I> around(Wrapper node, Reader<I> inner) {
    if (node instanceof NullOr) {
      return new PresenceReaders.NullOr<>(this, inner);
    } else if (node instanceof Optionally) {
      return new PresenceReaders.Optionally<>(
          this, inner, Traits.takesNull(node) ? null : Traits.typeName(node));
    } else if (node instanceof Defaulted defaulted) {
      return new PresenceReaders.Defaulted<>(inner, defaulted.fallback());
    } else if (node instanceof NullAs other) {
      return new PresenceReaders.NullAs<>(
          this, inner, other, other.json() == null ? null : fromValue(other.inner()));
    } else if (node instanceof Checked checked) {
      return new CheckedReader<>(this, inner, checked.rules());
    } else if (node instanceof Branded branded) {
      return new BrandedReader<>(this, inner, branded);
    } else if (node instanceof Worded worded) {
      return new WordedReader<>(inner, worded.reword());
    }
    Reader<Object> step = step(node);
    return step == null ? inner : new StepReader<>(this, inner, step);
  }

  /** What a wrapper does to a decoded value; null for one that only documents. */
  private @Nullable Reader<Object> step(Wrapper node) {
    if (node instanceof Normalised normalised) {
      return calling(normalised.function());
    } else if (node instanceof Converted converted) {
      return calling(converted.to());
    } else if (node instanceof Piped piped) {
      return fromValue(piped.next());
    } else if (node instanceof CrossChecked cross) {
      return (value, faults) -> Checks.pass(cross, value, faults) ? value : Failed.PLAIN;
    }
    return null;
  }

  private static Reader<Object> calling(Mapping function) {
    return (value, faults) -> {
      try {
        return Metered.apply(function, value, faults.budget());
      } catch (RuntimeException e) {
        return faults.add(Checks.refusal(e));
      }
    };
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
