package io.codecbind.spring.internal.request;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.databinder.BinderValidation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.Scope;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.WebDataBinder;

/** One request, as a web stack presents it. No method waits for input under WebFlux. */
public interface WebRequestView {
  /** The plans of the adapter that serves the request. */
  HandlerPlans plans();

  /** The plan of the method whose arguments are being resolved. */
  HandlerPlan plan();

  /**
   * The query and the form together, the query's values first, in a new map.
   *
   * @param expected names to ask for even if the request does not list them, as a filter's wrapper
   *     may add those
   */
  Map<String, List<String>> parameters(HandlerInput input, Collection<String> expected);

  /** The files of a multipart form, by name. */
  Map<String, ? extends List<?>> files();

  /** Why the parameters could not be parsed; empty if they could. */
  List<Fault> unparsed();

  /** The query as it was sent. */
  QueryString query();

  @Nullable String contentType();

  Map<String, List<String>> headers(Collection<String> expected);

  /** A header's values, if the input's binder would bind that header; else none. */
  List<String> bindableHeader(HandlerInput input, String name) throws Exception;

  /** The application's binder for an input, after its {@code @InitBinder} methods. */
  WebDataBinder binder(HandlerInput input, @Nullable Object target) throws Exception;

  /** Whether the framework itself reads a parameter, such as the API version. */
  boolean isFrameworkParameter(String name);

  /** The cookies' values as they were sent, in a new map. */
  Map<String, List<String>> cookies();

  Map<?, ?> pathVariables();

  /** Decodes the body or a part. */
  Outcome payload(HandlerInput input) throws Exception;

  /**
   * What Spring makes of a parameter that no codec backs, or of a model attribute that is left to
   * it.
   */
  Outcome plain(HandlerInput input) throws Exception;

  /** The request's line and headers. */
  HttpRequest head();

  /** The model, which may already hold a model attribute; null if there is none. */
  @Nullable Map<String, Object> model();

  /** The handler that the request is mapped to. */
  @Nullable Object handler();

  /** The pattern that the request has matched. */
  @Nullable Object route();

  /** The stack's own exception for a 415. */
  Exception unsupported(List<MediaType> supported);

  /** The validators of the application's binder for an input. */
  default BinderValidation validation(HandlerInput input) {
    return new BinderValidation(input, plans(), target -> binder(input, target));
  }

  /** Whether the stack has noted that a model attribute is not to be bound. */
  default boolean isBindingDisabled(String attribute) {
    return false;
  }

  /** Whether the request has a text that the stack would convert to a model attribute. */
  default boolean identifies(String attribute) {
    return false;
  }

  /** Lets views see a path variable's value, where the stack does so. */
  default void exposePathVariable(String name, @Nullable Object value) {}

  /** The scope for expressions, where the stack has one. */
  default @Nullable Scope scope() {
    return null;
  }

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
  default boolean takesFromForm(HandlerInput input) {
    return hasForm();
  }
}
