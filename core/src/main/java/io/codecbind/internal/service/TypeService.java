package io.codecbind.internal.service;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.constraints.Cascade;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.BytecodeAnalysis;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DefaultArgument;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.spi.Core;
import io.codecbind.internal.spi.TypeInspector;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers other modules' questions about Java types. */
record TypeService(Core core) implements TypeInspector {

  @Override
  public List<Property> properties(TypeUse type) {
    if (!DtoDescriptor.possible(type.raw())) {
      return List.of();
    }
    return DtoDescriptor.of(type.raw()).components().stream()
        .map(
            component -> {
              TypeUse use = component.use(type);
              return new Property(
                  component.name(),
                  component.property(),
                  use,
                  component.annotations(),
                  component.initial() == null
                          || DefaultArgument.COMPUTED.equals(component.initial())
                      ? use.emptyValue()
                      : requireNonNull(component.initial()));
            })
        .toList();
  }

  @Override
  public boolean isValueType(Class<?> type) {
    return CodecLookup.isValueType(type);
  }

  @Override
  public Object contentOf(Object value) {
    return requireNonNull(DtoDescriptor.getter(value.getClass(), 0).apply(value));
  }

  @Override
  public <T> T valueOf(Class<T> type, Object content) {
    return type.cast(DtoDescriptor.of(type).creator().create(new Object[] {content, null}));
  }

  @Override
  public boolean hasOwnCodec(Class<?> type) {
    return CodecLookup.hasOwnCodec(type);
  }

  @Override
  public @Nullable List<TypeUse> typesInCodec(Class<?> type) {
    Node declared = CodecLookup.declared(type);
    return declared == null
        ? null
        : DescribedTypes.of(declared, EngineService.engine(core.defaultEngine()));
  }

  @Override
  public boolean isPlatform(Class<?> type) {
    return DtoDescriptor.ofPlatform(type);
  }

  @Override
  public boolean isScalar(Class<?> type) {
    Node leaf = BuiltInTypes.leaf(type);
    return leaf != null && NodeTraits.scalar(leaf);
  }

  @Override
  public boolean isCollection(Class<?> type) {
    return BuiltInTypes.isCollection(type);
  }

  @Override
  public boolean isContainer(Class<?> type) {
    return BuiltInTypes.isContainer(type);
  }

  @Override
  public boolean changesArgument(Executable constructor, int parameter, String field) {
    return BytecodeAnalysis.changes(constructor, parameter, field);
  }

  @Override
  public boolean isConstraint(Annotation annotation) {
    return Constraints.isConstraint(annotation);
  }

  @Override
  public boolean isConstrained(TypeUse type) {
    return Constraints.constrained(type);
  }

  @Override
  public boolean cascades(TypeUse type) {
    return Cascade.startsAt(type);
  }

  @Override
  public boolean constrainsValueTypes(List<TypeUse> declarations) {
    Cascade cascade = Cascade.from(declarations);
    return cascade.looksInside() && cascade.meetsCodec();
  }

  @Override
  public boolean constrainsValueTypesIn(TypeUse bean) {
    Cascade cascade = Cascade.into(bean);
    return cascade.looksInside() && cascade.meetsCodec();
  }

  @Override
  public Class<?> contentType(Class<?> valueType) {
    return properties(TypeUse.of(valueType)).get(0).type().raw();
  }

  @Override
  public @Nullable TypeUse kotlinParameter(Method method, int index, Map<Type, TypeUse> variables) {
    KotlinDeclaration declared = KotlinTypes.parameter(method, index);
    if (declared == null) {
      return null;
    }
    TypeUse type = declared.type().apply(variables);
    return declared.optional() ? type.nullable() : type;
  }

  @Override
  public @Nullable Object unboxed(@Nullable Object value) {
    return ValueClass.unboxed(value, Void.class);
  }
}
