package io.codecbind.spring.internal.request;

import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.Input;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** One request, as a web stack presents it. No method waits for input under WebFlux. */
public interface Received {

  /** The query and the form together, the query's values first, in a new map. */
  Map<String, List<String>> parameters();

  /** Why the parameters could not be parsed; empty if they could. */
  List<Fault> unparsed();

  /** The query as it was sent. */
  QueryString query();

  @Nullable String contentType();

  Map<String, List<String>> headers();

  /** The cookies' values as they were sent, in a new map. */
  Map<String, List<String>> cookies();

  Map<?, ?> pathVariables();

  /** Decodes the body or a part. */
  Outcome payload(Input input) throws Exception;

  /** What Spring makes of a parameter that no codec backs. */
  Outcome plain(Input input) throws Exception;

  /** The request's line and headers. */
  HttpRequest head();

  /** The model, which may already hold a model attribute; null if there is none. */
  @Nullable Map<String, Object> model();

  /** The handler that the request is mapped to. */
  @Nullable Object handler();

  /** The stack's own exception for a 415. */
  Exception unsupported(List<MediaType> supported);

  /**
   * Whether the stack has put U+FFFD for the form's undecodable bytes, as all do in a multipart
   * one.
   */
  default boolean replacesBadBytes() {
    return StringUtils.startsWithIgnoreCase(contentType(), MediaType.MULTIPART_FORM_DATA_VALUE);
  }

  default boolean hasForm() {
    return StringUtils.startsWithIgnoreCase(
            contentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE)
        || StringUtils.startsWithIgnoreCase(contentType(), MediaType.MULTIPART_FORM_DATA_VALUE);
  }

  /** Whether a request parameter that is not in the query would have been taken from a form. */
  default boolean takesFromForm(Input input) {
    return hasForm();
  }
}
