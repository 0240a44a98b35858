package io.codecbind.spring.internal.openapi;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.parameters.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** Documents the inputs that come from the query, the path, headers and cookies. */
record OperationParameters(
    DocumentDraft draft, Operation operation, HandlerMethod handler, HandlerPlan plan) {

  void document() {
    List<Parameter> parameters =
        new ArrayList<>(requireNonNullElse(operation.getParameters(), List.of()));
    for (HandlerInput input : plan.inputs()) {
      if (input.binding() == HandlerInput.Binding.ENTITY) {
        parameters.removeIf(
            parameter ->
                "query".equals(parameter.getIn())
                    && Objects.equals(parameter.getName(), input.parameter().getParameterName()));
      }
      if (input.decoded() && !input.readsJson() && !SwaggerAnnotations.hidden(input)) {
        if (input.name() == null) {
          parameters.removeIf(parameter -> guessedFrom(input, parameter));
        }
        if (!OperationBody.inForm(input, handler)) {
          document(input, parameters);
        }
      }
    }
    operation.setParameters(parameters.isEmpty() ? null : parameters);
  }

  /**
   * Whether springdoc made a parameter of a whole record, or of a component under its Java name.
   */
  private boolean guessedFrom(HandlerInput input, Parameter parameter) {
    String name = requireNonNullElse(parameter.getName(), "");
    boolean ours =
        name.equals(input.parameter().getParameterName())
            || input.fields().stream()
                .anyMatch(
                    field ->
                        name.equals(field.component()) || name.startsWith(field.component() + "."));
    return ours
        && "query".equals(parameter.getIn())
        && SwaggerAnnotations.parameter(handler, name) == null
        && plan.inputs().stream().noneMatch(other -> name.equals(other.name()));
  }

  private void document(HandlerInput input, List<Parameter> parameters) {
    String in = input.source().name().toLowerCase(Locale.ROOT);
    List<SchemaDocument.Parameter> described =
        draft.schemas.parameters(
            requireNonNullElse(input.name(), ""), input.codec(), plan.loaded());
    if (described.stream().noneMatch(each -> each.name().equals(input.name()))) {
      parameters.removeIf(
          parameter ->
              in.equals(parameter.getIn()) && Objects.equals(parameter.getName(), input.name()));
    }
    for (SchemaDocument.Parameter each : described) {
      String name = name(each, input);
      io.swagger.v3.oas.annotations.Parameter onMethod =
          SwaggerAnnotations.parameter(handler, name);
      if (onMethod != null && onMethod.hidden()) {
        continue;
      }
      boolean anywhere = onMethod != null && onMethod.in() == ParameterIn.DEFAULT;
      if (input.binding() == HandlerInput.Binding.MODEL
          && SwaggerAnnotations.mappings(handler)
              .anyMatch(mapping -> DeclarationCheck.hasVariable(List.of(mapping.path()), name))) {
        parameters.add(
            new Parameter()
                .name(name)
                .in("path")
                .required(true)
                .schema(draft.placeholder(each.schema())));
        continue;
      }
      Parameter parameter =
          parameters.stream()
              .filter(
                  known -> name.equals(known.getName()) && (anywhere || in.equals(known.getIn())))
              .findFirst()
              .orElseGet(Parameter::new);
      if (parameter.getName() == null) {
        parameters.add(parameter.name(name));
      }
      fill(
          parameter.in(in),
          each,
          input,
          onMethod != null
              ? onMethod
              : input.name() != null ? SwaggerAnnotations.parameter(input) : null);
      if (onMethod == null || !SwaggerAnnotations.isWritten(onMethod.schema())) {
        parameter.setSchema(draft.placeholder(each.schema()));
      }
    }
  }

  /** A path's variable may have the name of the component, rather than that on the wire. */
  private String name(SchemaDocument.Parameter described, HandlerInput input) {
    String wire =
        described.name().isEmpty()
            ? requireNonNullElse(input.parameter().getParameterName(), "values")
            : described.name();
    List<String> paths =
        SwaggerAnnotations.mappings(handler).flatMap(mapping -> Stream.of(mapping.path())).toList();
    return input.fields().stream()
        .filter(
            field ->
                input.source() == Source.PATH
                    && field.name().equals(wire)
                    && !DeclarationCheck.hasVariable(paths, wire))
        .map(FieldModel::component)
        .filter(component -> component != null && DeclarationCheck.hasVariable(paths, component))
        .findFirst()
        .orElse(wire);
  }

  private static void fill(
      Parameter parameter,
      SchemaDocument.Parameter described,
      HandlerInput input,
      io.swagger.v3.oas.annotations.@Nullable Parameter written) {
    parameter.setRequired(
        described.required()
            || input.source() == Source.PATH
            || (written != null && written.required()));
    if (parameter.getDescription() == null) {
      parameter.setDescription(described.description());
    }
    if (Objects.equals(described.schema().get("deprecated"), true)) {
      parameter.setDeprecated(true);
    }
    if ((described.list() || described.structured()) && parameter.getStyle() == null) {
      boolean simple = input.source() == Source.PATH || input.source() == Source.HEADER;
      boolean deep =
          described.structured() && input.source() == Source.QUERY && !described.name().isEmpty();
      parameter.setStyle(
          simple
              ? Parameter.StyleEnum.SIMPLE
              : deep ? Parameter.StyleEnum.DEEPOBJECT : Parameter.StyleEnum.FORM);
      parameter.setExplode(requireNonNullElse(parameter.getExplode(), !simple));
    }
  }
}
