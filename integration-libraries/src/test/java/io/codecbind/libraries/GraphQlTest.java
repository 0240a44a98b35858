package io.codecbind.libraries;

import static io.codecbind.libraries.Applications.NO_DATABASE;
import static io.codecbind.libraries.Applications.NO_MCP;
import static io.codecbind.libraries.Applications.NO_SERVER;
import static io.codecbind.libraries.Applications.faults;
import static io.codecbind.libraries.Applications.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.CoercedVariables;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.GraphQLScalarType;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.types.Email;
import io.codecbind.types.PositiveInteger;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class GraphQlTest {
  private static ConfigurableApplicationContext context;

  enum Plan {
    FREE,
    @JsonProperty("paying")
    PAID
  }

  @Brand
  record MemberId(@Min(1) long value) {}

  @Brand
  record Code(String value) {}

  record Handle(String value) {
    static final Codec<Handle> CODEC =
        Codecs.string()
            .refineAsync(
                name ->
                    Mono.just(!name.equals("taken")).delayElement(Duration.ofMillis(5)).toFuture(),
                "Is taken")
            .transform(Handle::new, Handle::value);
  }

  @Dto
  record Profile(
      MemberId id,
      @NotBlank String displayName,
      @Past Optional<LocalDate> born,
      @Size(max = 5) ArgumentValue<String> bio,
      @Size(max = 9) @Nullable Email backup) {}

  @Dto
  record Span(@Min(0) int from, @WithDefault("10") int to) {}

  record Codes(
      Code one,
      CompletableFuture<PositiveInteger> later,
      List<Code> all,
      Optional<Code> maybe,
      Code masked,
      Code whole) {}

  record Order(MemberId member, List<Members.Signup> signups, String note) {}

  @Brand
  record Tier(Plan value) {}

  @Controller
  static class Members {
    @Dto
    record Signup(Email email, @Min(18) int age, @WithDefault("FREE") Plan plan) {}

    @MutationMapping
    Signup signUp(@Argument Signup input) {
      return input;
    }

    @MutationMapping
    Signup change(@Argument Patch<Signup> patch) {
      return patch.applyTo(new Signup(new Email("a@x.org"), 20, Plan.FREE));
    }

    @QueryMapping
    String profile(
        @Argument @Valid Profile profile,
        @Argument Optional<List<Email>> friends,
        ArgumentValue<Handle> handle) {
      return profile.id().value()
          + " "
          + profile.displayName()
          + " "
          + profile.born()
          + " "
          + profile.bio().isOmitted()
          + " "
          + friends
          + " "
          + handle.isOmitted();
    }

    @QueryMapping
    int span(@Arguments Span span) {
      return span.to() - span.from();
    }

    @QueryMapping
    Codes codes() {
      Code code = new Code("a");
      return new Codes(
          code,
          CompletableFuture.completedFuture(new PositiveInteger(2)),
          List.of(code),
          Optional.of(code),
          code,
          code);
    }

    @QueryMapping
    String order(@Argument Order order) {
      return order.member().value() + " " + order.signups() + " " + order.note();
    }

    @QueryMapping
    Tier tier(@Argument Tier tier) {
      return tier;
    }

    @QueryMapping
    Tier level(@Argument @NonNull Tier tier) {
      return tier;
    }

    @QueryMapping
    String plain(@Argument String text) {
      return "plain " + text;
    }

    @SubscriptionMapping
    Flux<PositiveInteger> count(@Argument PositiveInteger from) {
      return Flux.just(from);
    }

    @Bean
    RuntimeWiringConfigurer scalars() {
      return wiring ->
          wiring
              .scalar(scalar("Day", LocalDate::parse, Object::toString))
              .scalar(
                  scalar(
                      "Masked", text -> text, code -> "*".repeat(((Code) code).value().length())));
    }
  }

  private static GraphQLScalarType scalar(
      String name, Function<String, Object> parse, Function<Object, Object> write) {
    return GraphQLScalarType.newScalar()
        .name(name)
        .coercing(
            new Coercing<Object, Object>() {
              @Override
              public Object serialize(Object value, GraphQLContext context, Locale locale) {
                return write.apply(value);
              }

              @Override
              public Object parseLiteral(
                  Value<?> literal,
                  CoercedVariables variables,
                  GraphQLContext context,
                  Locale locale) {
                return parse.apply(((StringValue) literal).getValue());
              }
            })
        .build();
  }

  @BeforeAll
  static void start() {
    context =
        Applications.start(
            List.of(Members.class),
            NO_DATABASE,
            NO_MCP,
            NO_SERVER,
            "spring.graphql.schema.locations=classpath:members/",
            "spring.jackson.property-naming-strategy=SNAKE_CASE");
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static ExecutionResult execute(String document) {
    return context
        .getBean(ExecutionGraphQlService.class)
        .execute(
            new DefaultExecutionGraphQlRequest(
                json(document), null, null, null, "1", Locale.ENGLISH))
        .block()
        .getExecutionResult();
  }

  private static void answers(String document, String data) {
    ExecutionResult result = execute(document);
    assertThat(result.getErrors()).isEmpty();
    assertThat(JsonMapper.shared().writeValueAsString(result.getData())).isEqualTo(json(data));
  }

  private static void refuses(String document, String... expected) {
    refuses(execute(document).getErrors(), expected);
  }

  private static void refuses(List<GraphQLError> errors, String... expected) {
    assertThat(errors).hasSize(1);
    JsonNode extensions =
        JsonMapper.shared().valueToTree(errors.get(0).toSpecification()).get("extensions");
    assertThat(extensions.get("classification").asString()).isEqualTo("BAD_REQUEST");
    assertThat(faults(extensions.get("errors"))).containsExactlyInAnyOrder(expected);
  }

  @Test
  void anArgumentIsDecodedWithItsDefaults() {
    answers(
        "mutation { signUp(input: {email: 'a@x.org', age: 20}) { email plan } }",
        "{'signUp':{'email':'a@x.org','plan':'FREE'}}");
    answers(
        "mutation { signUp(input: {email: 'a@x.org', age: 20, plan: PAID}) { plan } }",
        "{'signUp':{'plan':'PAID'}}");
    refuses(
        "mutation { signUp(input: {email: 'x'}) { email } }",
        "input.email INVALID_EMAIL",
        "input.age REQUIRED");
  }

  @Test
  void theSchemasNamesIdsAndScalarsHold() {
    answers(
        "{ profile(profile: {id: '7', displayName: 'Ann', born: '2000-01-31', backup: 'a@x.org'}) }",
        "{'profile':'7 Ann Optional[2000-01-31] true Optional.empty true'}");
    answers(
        "{ profile(profile: {id: 7, displayName: 'Ann', bio: null}, friends: ['a@x.org'], handle: 'ann') }",
        "{'profile':'7 Ann Optional.empty false Optional[[a@x.org]] false'}");
  }

  @Test
  void theFaultsOfAllArgumentsArriveTogether() {
    refuses(
        "{ profile(profile: {id: 0, born: '2999-01-01', bio: 'Too long'}, friends: ['x'], handle: 'taken') }",
        "profile.id TOO_SMALL",
        "profile.displayName REQUIRED",
        "profile.born TOO_LATE",
        "profile.bio TOO_LONG",
        "friends[0] INVALID_EMAIL",
        "handle INVALID_VALUE");
  }

  @Test
  void oneRecordTakesAllArguments() {
    answers("{ span(from: 3) }", "{'span':7}");
    refuses("{ span(from: -1, to: null) }", "from TOO_SMALL", "to REQUIRED");
  }

  @Test
  void aPatchIsAnArgumentToo() {
    answers(
        "mutation { change(patch: {age: 30}) { email age } }",
        "{'change':{'email':'a@x.org','age':30}}");
    refuses("mutation { change(patch: {age: 3}) { age } }", "patch.age TOO_SMALL");
  }

  @Test
  void valueTypesAreScalarsWhereTheSchemaSaysSo() {
    answers(
        "{ codes { one later all maybe masked whole { value } } plain }",
        "{'codes':{'one':'a','later':2,'all':['a'],'maybe':'a','masked':'*','whole':{'value':'a'}},'plain':'plain null'}");
  }

  @Test
  void aSubscriptionFollowsTheSameRules() {
    Publisher<ExecutionResult> events = execute("subscription { count(from: 2) }").getData();
    assertThat(Flux.from(events).blockFirst().<Object>getData()).isEqualTo(Map.of("count", 2));
    Publisher<ExecutionResult> refused = execute("subscription { count(from: 0) }").getData();
    assertThatThrownBy(() -> Flux.from(refused).blockFirst())
        .isInstanceOfSatisfying(
            SubscriptionPublisherException.class,
            failure -> refuses(failure.getErrors(), "from INVALID_POSITIVE_INTEGER"));
  }

  @Test
  void codecsHoldInsideAnOrdinaryInput() {
    answers(
        "{ order(order: {member: 1, signups: [{email: 'a@x.org', age: 20}]}) }",
        "{'order':'1 [Signup[email=a@x.org, age=20, plan=FREE]] null'}");
    refuses(
        "{ order(order: {member: 0, signups: [{email: 'x', age: 20}]}) }",
        "order.member TOO_SMALL",
        "order.signups[0].email INVALID_EMAIL");
  }

  @Test
  void aBrandOfAnEnumKeepsTheSchemasConstants() {
    answers("{ tier(tier: PAID) }", "{'tier':'PAID'}");
  }

  @Test
  void anArgumentIsOptionalAsTheSchemaSaysUnlessItsParameterRefusesNull() {
    answers("{ tier }", "{'tier':null}");
    refuses("{ level }", "tier REQUIRED");
  }
}
