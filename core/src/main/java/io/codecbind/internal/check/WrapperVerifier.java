package io.codecbind.internal.check;

import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper;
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
import io.codecbind.internal.model.WrapperVisitor;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value that was built in Java against one wrapper, and then its content against the inner
 * node.
 */
record WrapperVerifier(Verifier verifier, @Nullable Object value)
    implements WrapperVisitor<Boolean> {

  @Override
  public Boolean visitNullOr(NullOr node) {
    return value == null || inner(node);
  }

  @Override
  public Boolean visitOptionally(Optionally node) {
    return value == null ? verifier.fail(Code.REQUIRED.fault()) : content(node, value);
  }

  @Override
  public Boolean visitDefaulted(Defaulted node) {
    return node.fallback().standsForOmission(value) || inner(node);
  }

  @Override
  public Boolean visitChecked(Checked node) {

    Faults faults = verifier.faults;
    int mark = faults.size();
    Rule[] rules = node.rules().toArray(Rule[]::new);
    if (verifier.check(node.inner(), value)) {
      int broken = Checks.firstBroken(rules, value);
      if (broken != 0) {
        Checks.report(
            rules, broken, value, Fault.scalar(NodeValues.unwrapAll(node, value)), faults);
      }
      return broken == 0;
    }
    if (value != null
        && faults.since(mark).stream().noneMatch(Fault::atRoot)
        && node.rules().stream().anyMatch(rule -> rule.sizeTest() != null)) {
      Object content = NodeValues.unwrapAll(node, value);
      if (content instanceof Collection<?>
          || content instanceof Map<?, ?>
          || content instanceof Object[]) {
        Checks.reportSize(rules, NodeValues.size(content), faults);
      }
    }
    return false;
  }

  @Override
  public Boolean visitNormalised(Normalised node) {
    boolean trusted =
        verifier.origin == Verifier.Origin.STORE
            ? StoredValues.isTransform(node)
            : verifier.origin == Verifier.Origin.MAPPER && NodeTraits.scalar(node);
    return (value != null && trusted) || inner(node);
  }

  @Override
  public Boolean visitConverted(Converted node) {
    return value == null ? inner(node) : content(node, value);
  }

  @Override
  public Boolean visitBranded(Branded node) {
    return value == null
        ? verifier.fail(Code.REQUIRED.fault())
        : verifier.check(node.inner(), unwrap(node, value))
            && Checks.pass(node, value, verifier.faults);
  }

  @Override
  public Boolean visitPiped(Piped node) {
    if (value == null) {
      return inner(node);
    } else if (!verifier.check(node.next(), value)) {
      return false;
    }
    Object content = unwrap(node, value);
    return content == null
        || !NodeValues.fits(node.inner(), content)
        || verifier.check(node.inner(), content);
  }

  @Override
  public Boolean visitCrossChecked(CrossChecked node) {
    return inner(node) && (value == null || Checks.pass(node, value, verifier.faults));
  }

  @Override
  public Boolean visitDelegated(Delegated node) {
    return inner(node);
  }

  @Override
  public Boolean visitQuoted(Quoted node) {
    return inner(node);
  }

  @Override
  public Boolean visitPresented(Presented node) {
    return inner(node);
  }

  @Override
  public Boolean visitInlined(Inlined node) {
    return inner(node);
  }

  @Override
  public Boolean visitEnveloped(Enveloped node) {
    return inner(node);
  }

  @Override
  public Boolean visitKeyed(Keyed node) {
    return inner(node);
  }

  @Override
  public Boolean visitNullAs(NullAs node) {
    return inner(node);
  }

  @Override
  public Boolean visitWorded(Worded node) {
    int mark = verifier.faults.size();
    boolean valid = inner(node);
    verifier.faults.since(mark).stream().filter(Fault::atRoot).forEach(node.reword());
    return valid;
  }

  @Override
  public Boolean visitSecret(Secret node) {
    return inner(node);
  }

  @Override
  public Boolean visitNamed(Named node) {
    return inner(node);
  }

  @Override
  public Boolean visitExemplified(Exemplified node) {
    return inner(node);
  }

  @Override
  public Boolean visitDocumented(Documented node) {
    return inner(node);
  }

  @Override
  public Boolean visitRef(Ref node) {
    return inner(node);
  }

  private boolean inner(Wrapper node) {
    return verifier.check(node.inner(), value);
  }

  /** An empty {@code Optional} has no content to check, and a one-way conversion hides it. */
  private boolean content(Wrapper node, Object present) {
    Object content = unwrap(node, present);
    return content == null || verifier.check(node.inner(), content);
  }

  private @Nullable Object unwrap(Wrapper node, Object present) {
    return verifier.origin == Verifier.Origin.STORE
        ? StoredValues.unwrap(node, present)
        : NodeValues.unwrap(node, present);
  }
}
