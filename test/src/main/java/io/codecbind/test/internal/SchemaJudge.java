package io.codecbind.test.internal;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonView;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.codecbind.Codecs;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.schema.Dialect;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.Signatures;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.HttpEntity;
import org.springframework.web.context.request.async.DeferredResult;
import tools.jackson.databind.JsonNode;

/** Has an independent validator judge JSON by a schema. */
public final class SchemaJudge {
  private final Schema schema;

  public SchemaJudge(JsonNode document) {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
    this.schema =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12, builder -> builder.schemaRegistryConfig(config))
            .getSchema(document);
  }

  /** The judge of a handler's response bodies; null if no codec describes them. */
  static @Nullable SchemaJudge ofResponses(Endpoint endpoint) {
    Method method = endpoint.handler().getMethod();
    Class<?> controller = endpoint.handler().getBeanType();
    TypeUse body = body(Signatures.returnType(method, controller));
    if (!DeclarationCheck.writesBody(method, controller) || !endpoint.responses().backs(body)) {
      return null;
    }
    JsonView view = endpoint.handler().getMethodAnnotation(JsonView.class);
    CompiledCodec program =
        endpoint
            .responses()
            .compile(body.unannotated())
            .viewing(view == null ? null : view.value()[0]);
    SchemaDocument schemas = CORE.schemas(type -> Map.of());
    Map<String, Object> schema =
        schemas.standalone(
            schemas.describe(program, SchemaDirection.OUTPUT), Dialect.DRAFT_2020_12);
    return new SchemaJudge(Codecs.of(JsonNode.class).decodeValue(schema).value());
  }

  private static TypeUse body(TypeUse type) {
    ReactiveAdapter publisher = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type.raw());
    if (publisher != null && publisher.isMultiValue()) {
      return new TypeUse(List.class, List.of(type.argument(0)), List.of());
    }
    return publisher != null
            || Stream.of(
                    HttpEntity.class,
                    Optional.class,
                    Callable.class,
                    CompletionStage.class,
                    DeferredResult.class)
                .anyMatch(wrapper -> wrapper.isAssignableFrom(type.raw()))
        ? body(type.argument(0))
        : type;
  }

  /** What is wrong; empty if nothing is. */
  public List<?> errors(JsonNode json) {
    return schema.validate(json);
  }
}
