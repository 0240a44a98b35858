package io.codecbind.spring.internal.openapi;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.spi.ValueModel;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Encoding;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartFile;

/** Documents the inputs that come from the body: JSON, a form or parts. */
record OperationBody(
    DocumentDraft draft, Operation operation, HandlerMethod handler, HandlerPlan plan) {
  private static final String JSON = org.springframework.http.MediaType.APPLICATION_JSON_VALUE;
  private static final String FORM =
      org.springframework.http.MediaType.APPLICATION_FORM_URLENCODED_VALUE;
  private static final String MULTIPART =
      org.springframework.http.MediaType.MULTIPART_FORM_DATA_VALUE;

  /**
   * Whether an input is read from a form's fields, as Spring's request parameters are where a form
   * is consumed.
   */
  static boolean inForm(HandlerInput input, HandlerMethod handler) {
    return input.source() == Source.FORM
        || (input.source() == Source.QUERY
            && input.binding() != HandlerInput.Binding.DECODE
            && (consumes(handler).contains(FORM)
                || (input.binding() == HandlerInput.Binding.MODEL
                    && (consumes(handler).contains(MULTIPART) || hasFiles(input)))));
  }

  void document() {
    List<HandlerInput> decoded =
        plan.inputs().stream()
            .filter(input -> input.decoded() && !SwaggerAnnotations.hidden(input))
            .toList();
    List<HandlerInput> fields =
        decoded.stream()
            .filter(input -> input.source() == Source.PART || inForm(input, handler))
            .toList();
    boolean guessed =
        decoded.stream().anyMatch(input -> input.binding() == HandlerInput.Binding.MODEL);
    if (guessed
        && !takesFile()
        && plan.inputs().stream()
            .noneMatch(
                input -> input.readsJson() || (!input.decoded() && inForm(input, handler)))) {
      operation.setRequestBody(null);
    }
    decoded.stream()
        .filter(
            input ->
                input.source() == Source.BODY
                    && !SwaggerAnnotations.hasSchema(SwaggerAnnotations.body(handler, input)))
        .forEach(this::json);
    if (!fields.isEmpty()
        && !SwaggerAnnotations.hasSchema(SwaggerAnnotations.body(handler, fields.get(0)))) {
      form(fields);
    }
  }

  private void json(HandlerInput input) {
    RequestBody body = body(input);
    if (body.getContent().isEmpty()) {
      (consumes(handler).isEmpty() ? List.of(JSON) : consumes(handler))
          .forEach(type -> body.getContent().addMediaType(type, new MediaType()));
    }
    if (input.codec().model().patchTarget() != null && consumes(handler).isEmpty()) {
      body.getContent().putIfAbsent("application/merge-patch+json", new MediaType());
    }
    body.getContent()
        .values()
        .forEach(
            media ->
                media.setSchema(draft.placeholder(draft.schemas.describePresent(input.codec()))));
    body.setRequired(!input.codec().model().isOmittable());
  }

  private void form(List<HandlerInput> inputs) {
    RequestBody body = body(inputs.get(0));
    MediaType media = new MediaType().schema(new ObjectSchema());
    // springdoc has gathered the plain parts and fields, such as files, in one object.
    body.getContent().values().stream()
        .map(MediaType::getSchema)
        .filter(known -> known != null && known.getProperties() != null)
        .findFirst()
        .ifPresent(media::setSchema);
    for (HandlerInput input : inputs) {
      String name = requireNonNullElse(input.name(), "");
      ValueModel model = input.codec().model();
      Optional.ofNullable(media.getSchema().getProperties())
          .ifPresent(known -> known.remove(input.parameter().getParameterName()));
      if (input.source() == Source.PART) {
        add(
            media,
            name,
            draft.schemas.describePresent(input.codec()),
            !model.isOmittable(),
            model.isScalar() ? null : new Encoding().contentType(JSON));
        continue;
      }
      for (SchemaDocument.Parameter field :
          draft.schemas.parameters(name, input.codec(), plan.loaded())) {
        if (field.name().isEmpty()) {
          media.setSchema(draft.placeholder(field.schema()));
        } else {
          Encoding.StyleEnum style =
              field.structured() ? Encoding.StyleEnum.DEEP_OBJECT : Encoding.StyleEnum.FORM;
          add(
              media,
              field.name(),
              field.schema(),
              field.required(),
              field.list() || field.structured()
                  ? new Encoding().style(style).explode(true)
                  : null);
        }
      }
    }
    addFiles(media);
    boolean multipart =
        takesFile()
            || plan.inputs().stream()
                .anyMatch(input -> input.source() == Source.PART || hasFiles(input));
    List<String> types =
        consumes(handler).isEmpty() ? List.of(multipart ? MULTIPART : FORM) : consumes(handler);
    body.setContent(new Content());
    types.forEach(type -> body.getContent().addMediaType(type, media));
    body.setRequired(media.getSchema().getRequired() != null);
  }

  private void add(
      MediaType media,
      String name,
      Map<String, Object> described,
      boolean required,
      @Nullable Encoding encoding) {
    Schema<?> object = media.getSchema();
    object.addProperty(name, draft.placeholder(described));
    List<String> names = new ArrayList<>(requireNonNullElse(object.getRequired(), List.of()));
    names.remove(name);
    if (required) {
      names.add(name);
    }
    object.setRequired(names);
    if (encoding != null) {
      media.addEncoding(name, encoding);
    }
  }

  private RequestBody body(HandlerInput input) {
    RequestBody body = requireNonNullElseGet(operation.getRequestBody(), RequestBody::new);
    io.swagger.v3.oas.annotations.parameters.RequestBody written =
        SwaggerAnnotations.body(handler, input);
    if (body.getDescription() == null && written != null && !written.description().isEmpty()) {
      body.setDescription(written.description());
    }
    Parameter described =
        input.source() == Source.BODY ? SwaggerAnnotations.parameter(input) : null;
    if (body.getDescription() == null && described != null && !described.description().isEmpty()) {
      body.setDescription(described.description());
    }
    operation.setRequestBody(body.content(requireNonNullElseGet(body.getContent(), Content::new)));
    return body;
  }

  private static boolean hasFiles(HandlerInput input) {
    return input.decoded() && !input.codec().model().fileFields().isEmpty();
  }

  private boolean takesFile() {
    return Stream.of(handler.getMethodParameters()).anyMatch(OperationBody::isFile);
  }

  /** Beside a model attribute, springdoc loses the files that are parameters of their own. */
  private void addFiles(MediaType media) {
    for (MethodParameter parameter : handler.getMethodParameters()) {
      RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
      RequestParam param = parameter.getParameterAnnotation(RequestParam.class);
      Parameter described = parameter.getParameterAnnotation(Parameter.class);
      String given = part != null ? part.name() : param != null ? param.name() : "";
      String name = given.isEmpty() ? parameter.getParameter().getName() : given;
      Schema<?> object = media.getSchema();
      boolean known = object.getProperties() != null && object.getProperties().containsKey(name);
      if (isFile(parameter)
          && !known
          && (described == null || !described.hidden())
          && object.get$ref() == null) {
        Map<String, Object> file = Map.of("type", "string", "format", "binary");
        Class<?> type = parameter.getParameterType();
        boolean several = type.isArray() || Collection.class.isAssignableFrom(type);
        add(
            media,
            name,
            several ? Map.of("type", "array", "items", file) : file,
            !parameter.isOptional()
                && (part != null ? part.required() : param != null && param.required()),
            null);
      }
    }
  }

  private static boolean isFile(MethodParameter parameter) {
    TypeUse declared = TypeUse.of(parameter.getGenericParameterType());
    return Stream.of(declared, declared.argument(0))
        .anyMatch(
            type ->
                type.raw() == MultipartFile.class
                    || type.raw()
                        .getPackageName()
                        .equals("org.springframework.http.codec.multipart"));
  }

  private static List<String> consumes(HandlerMethod handler) {
    return SwaggerAnnotations.mappings(handler)
        .filter(mapping -> mapping.consumes().length > 0)
        .map(mapping -> List.of(mapping.consumes()))
        .findFirst()
        .orElse(List.of());
  }
}
