package io.codecbind.spring.internal.graphql;

import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import io.codecbind.DecodeException;
import io.codecbind.spring.internal.arguments.NamedArgument;
import java.util.List;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import reactor.core.publisher.Mono;

/** Answers a refused argument, or a patch that cannot be applied, with BAD_REQUEST. */
public final class GraphQlErrors
    implements DataFetcherExceptionResolver, SubscriptionExceptionResolver {
  @Override
  public Mono<List<GraphQLError>> resolveException(
      Throwable failure, DataFetchingEnvironment environment) {
    return answer(failure, GraphqlErrorBuilder.newError(environment));
  }

  @Override
  public Mono<List<GraphQLError>> resolveException(Throwable failure) {
    return answer(failure, GraphqlErrorBuilder.newError());
  }

  private static Mono<List<GraphQLError>> answer(Throwable failure, GraphqlErrorBuilder<?> error) {
    if (!(failure instanceof DecodeException refusal) || !refusal.blamesCaller()) {
      return Mono.empty();
    }
    return Mono.just(
        List.of(
            error
                .errorType(ErrorType.BAD_REQUEST)
                .message("Validation failed")
                .extensions(NamedArgument.entries(refusal))
                .build()));
  }
}
