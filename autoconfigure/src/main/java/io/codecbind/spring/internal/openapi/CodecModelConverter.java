package io.codecbind.spring.internal.openapi;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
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
    DocumentDraft draft = DocumentDraft.CURRENT.get();
    TypeUse use =
        draft == null || type.getType() == null
            ? null
            : Jackson2Module.use(Json.mapper().constructType(type.getType()));
    if (draft != null
        && use != null
        && draft.engine.backs(use.raw())
        && !leftToSwagger(draft.engine, use)) {
      JsonView active = type.getJsonViewAnnotation();
      Class<?> view = active == null || active.value().length != 1 ? null : active.value()[0];
      CompiledCodec program = draft.engine.compile(use).viewing(view);
      if (program.model().object() != null) {
        if (type.isSubtype() || type instanceof Unwrapped) {
          return draft.subtype(
              type instanceof Unwrapped ? null : use.raw().getSimpleName(), program);
        } else if (type.getJsonUnwrappedHandler() != null
            && type.getJsonUnwrappedHandler()
                    .apply(new Unwrapped().type(type.getType()).jsonViewAnnotation(active))
                == null) {
          // Swagger's handler has added the fields to the bean that unwraps them.
          return null;
        }
      }
      List<Annotation> docs =
          Stream.ofNullable(type.isSchemaProperty() ? type.getCtxAnnotations() : null)
              .flatMap(Stream::of)
              .filter(
                  mark ->
                      mark instanceof io.swagger.v3.oas.annotations.media.Schema
                          || narrows(mark, use, draft.engine))
              .toList();
      Schema<?> placeholder =
          draft.placeholder(draft.engine.compile(use.annotated(docs)).viewing(view));
      // springdoc takes it for granted that a reference leads to a component, and writes a
      // @Parameter's description there.
      context.defineModel(
          placeholder.get$ref().substring(Components.COMPONENTS_SCHEMAS_REF.length()),
          new Schema<>());
      return placeholder;
    }
    return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
  }

  /** Asks for a type's fields. It equals no other request, whose answer swagger would remember. */
  private static final class Unwrapped extends AnnotatedType {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }

  /** Whether an annotation is a standard constraint that applies to a value type. */
  private static boolean narrows(Annotation mark, TypeUse use, CodecEngine engine) {
    try {
      return CORE.types().isValueType(use.raw())
          && mark.annotationType().getName().startsWith("jakarta.validation.constraints.")
          && engine.validation().coverage(use.annotated(List.of(mark)), List.of())
              == BeanValidation.Coverage.NONE;
    } catch (InvalidDeclarationException wrongType) {
      return false;
    }
  }

  /** Swagger knows more about a bridged type than a codec without a schema does. */
  private static boolean leftToSwagger(CodecEngine engine, TypeUse use) {
    return engine.leavesToJackson(use.raw()) && !engine.compile(use).model().hasOwnSchema();
  }
}
