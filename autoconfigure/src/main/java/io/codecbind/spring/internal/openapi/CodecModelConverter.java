package io.codecbind.spring.internal.openapi;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.model.Node.Documented;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.spring.internal.mappers.Jackson2Module;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops swagger from reflecting on a codec-backed type, wherever it meets one. It holds no state.
 */
public final class CodecModelConverter implements ModelConverter {

  @Override
  public @Nullable Schema<?> resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    Draft draft = Draft.CURRENT.get();
    TypeUse use =
        draft == null || type.getType() == null
            ? null
            : Jackson2Module.use(Json.mapper().constructType(type.getType()));
    if (draft != null
        && use != null
        && draft.engine.settings().backing().backs(use.raw())
        && !leftToSwagger(draft.engine, use)) {
      if (type.isSubtype() && Traits.core(draft.engine.program(use).node()) instanceof Struct) {
        return draft.subtype(use.raw().getSimpleName(), draft.engine.program(use));
      }
      List<Annotation> docs =
          Stream.ofNullable(type.isSchemaProperty() ? type.getCtxAnnotations() : null)
              .flatMap(Stream::of)
              .filter(io.swagger.v3.oas.annotations.media.Schema.class::isInstance)
              .toList();
      Schema<?> placeholder = draft.placeholder(draft.engine.program(use.annotated(docs)));
      // springdoc takes it for granted that a reference leads to a component, and writes a
      // @Parameter's description there.
      context.defineModel(
          placeholder.get$ref().substring(Components.COMPONENTS_SCHEMAS_REF.length()),
          new Schema<>());
      return placeholder;
    }
    return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
  }

  /** Swagger knows more about a bridged type than a codec without a schema does. */
  private static boolean leftToSwagger(Engine engine, TypeUse use) {
    return engine.settings().backing().bridged(use.raw())
        && Traits.spine(engine.program(use).node()).stream()
            .noneMatch(part -> part instanceof Documented docs && docs.replace());
  }
}
