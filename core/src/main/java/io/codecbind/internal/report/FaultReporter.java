package io.codecbind.internal.report;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.MessageContext;
import io.codecbind.internal.spi.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words faults, and decides how much of the input each may show. */
public record FaultReporter(MessageCatalog catalog, boolean includeValues) {
  public static final FaultReporter DEFAULT = new FaultReporter(new MessageCatalog(null), true);

  public FaultReport report(Fault fault) {
    List<Object> segments = fault.segments();
    boolean withheld = withholds(fault, segments);
    Object value = withheld ? null : fault.value();
    Object shown =
        value != null && value.toString().length() > FaultReport.MAX_ECHO
            ? FaultReport.cut(value.toString())
            : value;
    MessageContext scope = new FaultMessageContext(fault, catalog, shown, withheld);
    return new FaultReport(
        fault,
        Path.field(segments, FaultReport::cut),
        message(fault, scope),
        shown,
        suggestion(fault, scope, shown));
  }

  /** Whether the value that was sent must not be shown. */
  public boolean withholds(Fault fault) {
    return withholds(fault, fault.segments());
  }

  private boolean withholds(Fault fault, List<Object> segments) {
    for (Object segment : segments) {
      if (segment instanceof Path.Key key
          && (SecretNames.matches(key.text()) || key.equals(Path.Key.MASKED))) {
        return true;
      }
    }
    return !includeValues || fault.secret();
  }

  private String message(Fault fault, MessageContext scope) {
    FaultMessage custom = fault.message();
    String text = custom == null ? null : custom.text(scope);
    if (text != null && !text.isBlank()) {
      return text;
    }
    String template = fault.key().startsWith(fault.code()) ? null : catalog.message(fault.code());
    if (template == null) {
      template = catalog.message(fault.key());
    }
    if (template == null) {
      template = requireNonNull(catalog.message(Code.INVALID_VALUE.name()));
    }
    return scope.fill(template);
  }

  private @Nullable String suggestion(Fault fault, MessageContext scope, @Nullable Object shown) {
    FaultMessage custom = fault.suggestion();
    if (custom != null) {
      return custom.text(scope);
    }
    String near =
        fault.is(Code.INVALID_ENUM)
                && shown instanceof String sent
                && fault.params().get("allowed") instanceof List<?> allowed
            ? NearMatch.of(sent, allowed.stream().map(String::valueOf).toList())
            : null;
    String template =
        catalog.suggestion(near == null ? fault.key() : Code.INVALID_ENUM.key("near"));
    if (template == null) {
      return null;
    }
    return near == null
        ? scope.fill(template)
        : new FaultMessageContext(
                fault.copy().arguments(Map.of("near", near)), catalog, shown, false)
            .fill(template);
  }
}
