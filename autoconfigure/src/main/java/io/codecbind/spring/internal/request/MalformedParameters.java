package io.codecbind.spring.internal.request;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds text in which a web stack has put U+FFFD for undecodable bytes, of which it keeps no other
 * trace.
 */
public final class MalformedParameters {

  private MalformedParameters() {}

  public static boolean is(String text) {
    return text.indexOf('\uFFFD') >= 0;
  }

  public static Fault fault() {
    return Code.INVALID_FORMAT.fault("charset");
  }

  /** The faults among the values that an input is about to be decoded from. */
  static List<Fault> among(
      Map<String, List<String>> values, HandlerInput input, WebRequestView request) {
    boolean path = input.source() == Source.PATH;
    if (!path && !(input.readsParameters() && request.replacesBadBytes())) {
      return List.of();
    }
    List<Fault> faults = new ArrayList<>();
    values.forEach(
        (name, texts) -> {
          if (texts.stream().anyMatch(MalformedParameters::is)
              && takes(input, name)
              && (!path || QueryString.decode(request.head().getURI().getRawPath()) == null)) {
            faults.add(path ? QueryString.misencoded(name) : fault().under(new Path.Key(name)));
          }
        });
    return faults;
  }

  private static boolean takes(HandlerInput input, String sent) {
    return input.name() != null
        ? HandlerInput.within(sent, input.name())
        : input.fields().isEmpty() || input.hasField(sent);
  }
}
