package io.codecbind.spring.internal.openapi;

import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.Codecs;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.errors.ErrorResponses;
import io.codecbind.spring.internal.web.WebIntegration;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.customizers.OpenApiBuilderCustomizer;
import org.springdoc.core.customizers.OpenApiLocaleCustomizer;
import org.springdoc.core.service.OpenAPIService;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;

/**
 * Follows springdoc through the building of each document, grouped ones too. The last step is a
 * locale customiser because those run before the application's own customisers, which should see
 * the result.
 */
public record CodecDocuments(
    WebIntegration<?> web, CodecbindProperties properties, BooleanSupplier modern)
    implements OpenApiBuilderCustomizer,
        GlobalOperationCustomizer,
        OpenApiLocaleCustomizer,
        Ordered {

  @Override
  public void customise(OpenAPIService service) {
    DocumentDraft.CURRENT.set(
        new DocumentDraft(
            web.jsonEngine(), properties.getOpenapi().isSplitSchemas(), modern.getAsBoolean()));
  }

  @Override
  public Operation customize(Operation operation, HandlerMethod handler) {
    DocumentDraft draft = DocumentDraft.CURRENT.get();
    HandlerPlan plan = web.plan(handler);
    if (draft == null || plan == null || !plan.active()) {
      return operation;
    }
    new OperationParameters(draft, operation, handler, plan).document();
    new OperationBody(draft, operation, handler, plan).document();
    if (properties.getErrors().getFormat() != CodecbindProperties.Format.SPRING
        && !web.handlesRefusals(handler)) {
      documentErrors(draft, operation, handler);
    }
    return operation;
  }

  @Override
  public void customise(OpenAPI document, Locale locale) {
    DocumentDraft draft = DocumentDraft.CURRENT.get();
    DocumentDraft.CURRENT.remove();
    if (draft != null) {
      draft.finish(document);
    }
  }

  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  private void documentErrors(DocumentDraft draft, Operation operation, HandlerMethod handler) {
    String status = String.valueOf(properties.getErrors().getStatus());
    io.swagger.v3.oas.annotations.responses.ApiResponse written =
        SwaggerAnnotations.response(handler, status);
    if (written != null && (written.content().length > 0 || !written.ref().isEmpty())) {
      return;
    }
    ApiResponses responses = requireNonNullElseGet(operation.getResponses(), ApiResponses::new);
    ApiResponse existing = responses.get(status);
    // The shapes' names are part of the contract, so the application's naming strategy must not
    // reach them.
    Schema<?> body =
        draft.placeholder(
            CompiledCodec.of(Codecs.of(ErrorResponses.shape(properties.getErrors()))));
    Content content =
        new Content()
            .addMediaType(
                ErrorResponses.mediaType(properties.getErrors()).toString(),
                new io.swagger.v3.oas.models.media.MediaType().schema(body));
    if (existing != null && written == null && existing.getContent() != null) {
      existing.getContent().forEach(content::putIfAbsent);
    }
    ApiResponse response =
        existing != null && written != null
            ? existing
            : new ApiResponse().description("The request is invalid");
    operation.setResponses(responses.addApiResponse(status, response.content(content)));
  }
}
