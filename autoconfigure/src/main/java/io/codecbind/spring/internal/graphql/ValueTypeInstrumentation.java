package io.codecbind.spring.internal.graphql;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import graphql.execution.DataFetcherResult;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.CoercingSerializeException;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.ScalarInfo;
import io.codecbind.spring.internal.convert.ValueTypeConverter;
import io.codecbind.spring.internal.reflect.NestedValues;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Writes a value type as its content where the schema has a scalar. A custom scalar that takes the
 * value type itself keeps getting it.
 */
public record ValueTypeInstrumentation(ValueTypeConverter values) implements Instrumentation {

  @Override
  public DataFetcher<?> instrumentDataFetcher(
      DataFetcher<?> fetcher,
      InstrumentationFieldFetchParameters parameters,
      @Nullable InstrumentationState state) {
    GraphQLType type = GraphQLTypeUtil.unwrapAll(parameters.getField().getType());
    return GraphQLTypeUtil.isLeaf(type)
        ? environment -> written(fetcher.get(environment), value -> leaf(value, type, environment))
        : fetcher;
  }

  private static @Nullable Object written(@Nullable Object fetched, UnaryOperator<Object> leaf) {
    if (fetched instanceof CompletionStage<?> later) {
      return later.thenApply(value -> written(value, leaf));
    } else if (fetched instanceof Publisher<?> events) {
      return Flux.from(events).mapNotNull(event -> written(event, leaf));
    } else if (fetched instanceof DataFetcherResult<?> result) {
      return result.map(data -> written(data, leaf));
    }
    return NestedValues.converted(
        fetched instanceof Optional<?> optional ? optional.orElse(null) : fetched, leaf);
  }

  private Object leaf(Object value, GraphQLType type, DataFetchingEnvironment environment) {
    if (type instanceof GraphQLEnumType
        && CORE.types().isValueType(value.getClass())
        && CORE.types().contentOf(value) instanceof Enum<?> constant) {
      return constant;
    }
    Object wire = values.wireForm(value);
    if (wire == value
        || !(type instanceof GraphQLScalarType scalar)
        || ScalarInfo.isGraphqlSpecifiedScalar(scalar)) {
      return wire;
    }
    // A scalar that merely calls toString() does not know the value type.
    boolean known =
        serialized(scalar, value, environment)
            .filter(own -> !own.toString().equals(value.toString()))
            .isPresent();
    return known || serialized(scalar, wire, environment).isEmpty() ? value : wire;
  }

  private static Optional<Object> serialized(
      GraphQLScalarType scalar, Object value, DataFetchingEnvironment environment) {
    try {
      return Optional.ofNullable(
          scalar
              .getCoercing()
              .serialize(value, environment.getGraphQlContext(), environment.getLocale()));
    } catch (CoercingSerializeException | ClassCastException unknown) {
      return Optional.empty();
    }
  }
}
