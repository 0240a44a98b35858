package io.codecbind.spring.internal.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.databinder.InputBinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.MediaType;

/** The parts of a request that are names with text values. */
record NamedText(WebRequestView request) {

  /** The values that an input is decoded from. */
  Map<String, List<String>> of(HandlerInput input) throws Exception {
    return switch (input.source()) {
      case QUERY ->
          switch (input.binding()) {
            case DECODE -> request.hasForm() ? split(input, true) : parameters(input);
            case MODEL -> modelValues(input);
            default -> annotated(input);
          };
      case FORM -> form(input);
      case HEADER ->
          request.headers(
              input.name() != null
                  ? List.of(input.name())
                  : input.fields().stream().map(FieldModel::name).toList());
      case COOKIE -> cookies();
      default -> path(input.fields());
    };
  }

  /**
   * Adds a handle to the values for each file that a form's record has a field for, and gives the
   * files by their handles.
   */
  Map<String, Object> addFiles(HandlerInput input, Map<String, List<String>> values) {
    boolean form =
        input.name() == null
            && (input.binding() == HandlerInput.Binding.MODEL || input.source() == Source.FORM);
    if (!form || request.files().isEmpty()) {
      return Map.of();
    }
    Set<String> wanted = input.codec().model().fileFields();
    Map<String, Object> files = new HashMap<>();
    request
        .files()
        .forEach(
            (name, sent) -> {
              if (Stream.of(name.replaceAll("\\[[^\\[\\]]*]", "").split("\\.", -1))
                  .anyMatch(wanted::contains)) {
                List<String> handles = new ArrayList<>(values.getOrDefault(name, List.of()));
                for (Object file : sent) {
                  String handle = "file " + files.size();
                  files.put(handle, file);
                  handles.add(handle);
                }
                if (!handles.isEmpty()) {
                  values.put(name, handles);
                }
              }
            });
    return files;
  }

  /** Where a fault lies. Spring's request parameters come from the query or from a form. */
  Source sourceOf(HandlerInput input, Fault fault) {
    if (input.source() != Source.QUERY || input.binding() == HandlerInput.Binding.DECODE) {
      return input.source();
    }
    String name = fault.atRoot() ? null : fault.segments().get(0).toString();
    if (name != null && request.query().has(name)) {
      return Source.QUERY;
    } else if (input.binding() == HandlerInput.Binding.MODEL
        && path(input.fields()).containsKey(name)) {
      return Source.PATH;
    } else if (name != null
        && input.binding() == HandlerInput.Binding.MODEL
        && input.decoded()
        && InputBinder.boundNames(input).contains(name)
        && !parameters(input).containsKey(name)
        && request.head().getHeaders().containsHeader(name)) {
      return Source.HEADER;
    }
    return request.takesFromForm(input) ? Source.FORM : Source.QUERY;
  }

  private Map<String, List<String>> parameters(HandlerInput input) {
    String name = input.name();
    return request.parameters(
        input, name != null ? List.of(name, name + "[]") : InputBinder.constructorNames(input));
  }

  /**
   * As in Spring, other spellings of a name that has values do not count, so they cannot add to
   * what a filter has set.
   */
  private Map<String, List<String>> annotated(HandlerInput input) {
    Map<String, List<String>> values = parameters(input);
    List<String> own = values.getOrDefault(input.name(), List.of());
    return own.stream().allMatch(String::isBlank)
        ? values
        : Map.of(requireNonNull(input.name()), own);
  }

  /**
   * As in Spring's data binding, a path's variables and then headers stand in for parameters that
   * were not sent.
   */
  private Map<String, List<String>> modelValues(HandlerInput input) throws Exception {
    List<FieldModel> fields = input.fields();
    Map<String, List<String>> values = parameters(input);
    path(fields)
        .forEach(
            (name, value) ->
                fields.stream()
                    .filter(field -> field.names().contains(name))
                    .forEach(field -> values.putIfAbsent(name, value)));
    for (String name : InputBinder.boundNames(input)) {
      List<String> header =
          values.containsKey(name) ? List.of() : request.bindableHeader(input, name);
      if (!header.isEmpty()) {
        values.put(name, header);
      }
    }
    return values;
  }

  private Map<String, List<String>> form(HandlerInput input) throws Exception {
    if (request.contentType() != null && !request.hasForm()) {
      throw request.unsupported(
          List.of(MediaType.APPLICATION_FORM_URLENCODED, MediaType.MULTIPART_FORM_DATA));
    }
    return split(input, false);
  }

  /** Values are percent-decoded where they can be, as for {@code @CookieValue}. */
  private Map<String, List<String>> cookies() {
    Map<String, List<String>> cookies = request.cookies();
    cookies.replaceAll(
        (name, values) ->
            values.stream()
                .map(
                    value ->
                        requireNonNullElse(QueryString.decode(value.replace("+", "%2B")), value))
                .toList());
    return cookies;
  }

  /**
   * The sender never sees a variable's name, so it may be the component's as well as the wire name.
   */
  private Map<String, List<String>> path(List<FieldModel> fields) {
    Map<String, List<String>> variables = new LinkedHashMap<>();
    request
        .pathVariables()
        .forEach((name, value) -> variables.put(name.toString(), List.of(value.toString())));
    for (FieldModel field : fields) {
      if (field.names().stream().noneMatch(variables::containsKey)
          && variables.containsKey(field.component())) {
        variables.put(field.name(), variables.remove(field.component()));
      }
    }
    return variables;
  }

  private Map<String, List<String>> split(HandlerInput input, boolean query) {
    Map<String, List<String>> parameters = parameters(input);
    Map<String, Long> inQuery = request.query().counts();
    parameters.replaceAll(
        (name, values) -> {
          int count = (int) Math.min(values.size(), inQuery.getOrDefault(name, 0L));
          return query ? values.subList(0, count) : values.subList(count, values.size());
        });
    parameters.values().removeIf(List::isEmpty);
    return parameters;
  }
}
