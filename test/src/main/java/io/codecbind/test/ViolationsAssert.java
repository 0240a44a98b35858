package io.codecbind.test;

import static io.codecbind.test.ViolationsAssert.assertThatViolations;

import io.codecbind.Result;
import io.codecbind.test.internal.ViolationEntry;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

/**
 * AssertJ assertions on the violations of a result or a response. A failure lists the actual ones.
 *
 * <pre>{@code
 * assertThatViolations(mvc.post().uri("/orders").exchange()).contains("items", "REQUIRED");
 * }</pre>
 */
public final class ViolationsAssert extends AbstractAssert<ViolationsAssert, List<?>> {
  private final List<ViolationEntry> entries;
  private final String context;

  private ViolationsAssert(List<ViolationEntry> entries, String context) {
    super(entries, ViolationsAssert.class);
    this.entries = entries;
    this.context = context;
  }

  /** Those of a decoding. */
  public static ViolationsAssert assertThatViolations(Result<?> result) {
    return new ViolationsAssert(ViolationEntry.of(result.violations()), "");
  }

  /** Those of a {@code MockMvc} response. */
  public static ViolationsAssert assertThatViolations(MvcResult result) {
    return new ViolationsAssert(
        ViolationEntry.of(result), ", with status " + result.getResponse().getStatus());
  }

  /** Those of a {@code MockMvcTester} response. */
  public static ViolationsAssert assertThatViolations(MvcTestResult result) {
    return assertThatViolations(result.getMvcResult());
  }

  /** One of them is at this field, with this code. */
  public ViolationsAssert contains(String field, String code) {
    return expect(
        entries.stream().anyMatch(entry -> entry.is(field, code)),
        "the violation " + field + " " + code);
  }

  /** There are so many. */
  public ViolationsAssert hasSize(int size) {
    return expect(entries.size() == size, size + " violation(s)");
  }

  /** There is this one, and no other. */
  public ViolationsAssert containsOnly(String field, String code) {
    return contains(field, code).hasSize(1);
  }

  /** There are none. */
  public ViolationsAssert isEmpty() {
    return hasSize(0);
  }

  private ViolationsAssert expect(boolean holds, String expected) {
    if (!holds) {
      failWithMessage("Expected %s, but found %s%s", expected, entries, context);
    }
    return this;
  }
}
