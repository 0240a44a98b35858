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
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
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
    return value == null || visitInner(node);
  }

  @Override
  public Boolean visitOptionally(Optionally node) {
    return value == null ? verifier.fail(Code.REQUIRED.fault()) : content(node, value);
  }

  @Override
  public Boolean visitDefaulted(Defaulted node) {
    return node.fallback().standsForOmission(value) || visitInner(node);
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
    return (value != null && trusted) || visitInner(node);
  }

  @Override
  public Boolean visitConverted(Converted node) {
    return value == null ? visitInner(node) : content(node, value);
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
      return visitInner(node);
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
    return visitInner(node) && (value == null || Checks.pass(node, value, verifier.faults));
  }

  @Override
  public Boolean visitWorded(Worded node) {
    int mark = verifier.faults.size();
    boolean valid = visitInner(node);
    verifier.faults.since(mark).stream().filter(Fault::atRoot).forEach(node.reword());
    return valid;
  }

  @Override
  public Boolean visitRef(Ref node) {
    return visitInner(node);
  }

  @Override
  public Boolean visitInner(Wrapper node) {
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
