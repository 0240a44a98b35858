package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.Result;
import io.codecbind.StringCodec;
import io.codecbind.patch.Patch;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class AsyncRulesTest {
  @Dto
  record Account(String name, @Min(18) int age, List<String> friends) {}

  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final Map<String, CompletableFuture<Boolean>> answers = new ConcurrentHashMap<>();

  /** Answers at once, and refuses what starts with "taken". */
  private final StringCodec free =
      Codecs.string()
          .minLength(2)
          .refineAsync(
              name -> {
                asked.add(name);
                return completedFuture(!name.startsWith("taken"));
              },
              "Is taken");

  /** Answers when the test says so. */
  private final StringCodec late =
      Codecs.string()
          .refineAsync(
              name -> answers.computeIfAbsent(name, absent -> new CompletableFuture<>()),
              "Is taken");

  private final Codec<Account> accounts =
      Codecs.record(Account.class)
          .field(Account::name, free)
          .field(Account::friends, Codecs.list(free));

  private static <T> Result<T> decoded(Codec<T> codec, String json) {
    return codec.decodeAsync(json(json)).join();
  }

  @Test
  void aValidValueIsAskedAboutOnce() {
    assertThat(decoded(accounts, "{'name':'ann','age':20,'friends':['bo','ann']}").value())
        .isEqualTo(new Account("ann", 20, List.of("bo", "ann")));
    assertThat(asked).containsExactly("ann", "bo");
  }

  @Test
  void faultsJoinTheOthersInTheOrderOfTheInput() {
    assertThat(
            faults(
                    decoded(
                        accounts, "{'name':'taken','age':3,'friends':['x','taken too',7,'bo']}"),
                    "name INVALID_VALUE",
                    "age TOO_SMALL",
                    "friends[0] TOO_SHORT",
                    "friends[1] INVALID_VALUE",
                    "friends[2] INVALID_TYPE")
                .get(0)
                .message())
        .isEqualTo("Is taken");
    assertThat(asked).containsExactly("taken", "taken too", "bo");
  }

  @Test
  void aValueThatALaterRuleRefusesIsNotAskedAbout() {
    faults(decoded(free.maxLength(3), "'longer'"), "root TOO_LONG");
    assertThat(asked).isEmpty();
  }

  @Test
  void aRuleOnTheWholeWaitsForThoseOnItsParts() {
    List<Account> wholes = new ArrayList<>();
    Codec<Account> codec =
        accounts.refineAsync(account -> completedFuture(!wholes.add(account)), "No");
    faults(decoded(codec, "{'name':'taken','age':20,'friends':[]}"), "name INVALID_VALUE");
    assertThat(wholes).isEmpty();
    faults(decoded(codec, "{'name':'ann','age':20,'friends':[]}"), "root INVALID_VALUE");
    assertThat(wholes).hasSize(1);
  }

  @Test
  void rulesRunSideBySideUpToTheLimitAndReportInOrder() {
    Codec<List<String>> codec = limited(10, 2, Duration.ofMinutes(1), Codecs.list(late));
    CompletableFuture<Result<List<String>>> result = codec.decodeAsync(json("['a','b','c']"));
    assertThat(answers).containsOnlyKeys("a", "b");
    answers.get("b").complete(false);
    assertThat(answers).containsOnlyKeys("a", "b", "c");
    answers.get("c").complete(true);
    assertThat(result).isNotDone();
    answers.get("a").complete(false);
    faults(result.join(), "[0] INVALID_VALUE", "[1] INVALID_VALUE");
  }

  @Test
  void tooManyQuestionsAreTheSendersFault() {
    faults(
        decoded(limited(2, 2, Duration.ofMinutes(1), Codecs.list(free)), "['aa','bb','cc']"),
        "root TOO_COMPLEX");
    assertThat(asked).isEmpty();
  }

  @Test
  void aRuleThatFailsOrNeverAnswersFailsTheFuture() {
    assertThatThrownBy(() -> decoded(limited(2, 2, Duration.ofMillis(1), late), "'a'"))
        .hasRootCauseInstanceOf(TimeoutException.class);
    assertThatThrownBy(
            () ->
                decoded(
                    Codecs.string()
                        .refineAsync(
                            name -> {
                              throw new IllegalArgumentException("down");
                            },
                            "No"),
                    "'a'"))
        .hasCauseInstanceOf(IllegalStateException.class)
        .hasRootCauseMessage("down");
    assertThatThrownBy(
            () -> decoded(Codecs.string().refineAsync(name -> completedFuture(null), "No"), "'a'"))
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void aUnionTriesItsNextOption() {
    assertThat(
            decoded(
                    Codecs.union(
                        free.transform(name -> "free"), Codecs.string().transform(name -> "other")),
                    "'taken'")
                .value())
        .isEqualTo("other");
  }

  @Test
  void aCallerWhoCannotWaitIsToldSo() {
    assertThatThrownBy(() -> accounts.decode("{}"))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("decodeAsync");
    assertThatThrownBy(() -> accounts.validate(new Account("ann", 20, List.of())))
        .isInstanceOf(DeclarationException.class);
    assertThatThrownBy(
            () ->
                JsonMapper.builder()
                    .findAndAddModules()
                    .build()
                    .readValue(json("{'name':'ann'}"), Handle.class))
        .hasMessageContaining("decodeAsync");
    assertThat(accounts.encode(new Account("taken", 20, List.of()))).contains("taken");
  }

  record Handle(String name, Optional<String> bio) {
    static final Codec<Handle> CODEC =
        Codecs.record(Handle.class)
            .field(
                Handle::name,
                Codecs.string()
                    .refineAsync(
                        name -> CompletableFuture.supplyAsync(() -> !name.equals("taken")),
                        "Is taken"))
            .refineAsync(
                handle ->
                    CompletableFuture.supplyAsync(
                        () -> !handle.bio().equals(Optional.of(handle.name()))),
                "Says nothing");
  }

  @Test
  void aPatchAsksAboutWhatItSetsAndAboutTheWhole() {
    Codec<Patch<Handle>> patches = Patch.codec(Handle.CODEC);
    Handle stored = new Handle("taken", Optional.empty());
    faults(decoded(patches, "{'name':'taken'}"), "name INVALID_VALUE");
    assertThat(decoded(patches, "{'bio':'Hi'}").value().applyTo(stored))
        .isEqualTo(new Handle("taken", Optional.of("Hi")));
    Patch<Handle> empty = decoded(patches, "{'bio':'taken'}").value();
    assertThatThrownBy(() -> empty.applyTo(stored))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("root INVALID_VALUE");
    assertThatThrownBy(() -> empty.applyToAsync(stored).join())
        .hasCauseInstanceOf(DecodeException.class);
  }

  @Test
  void aDerivedStructKeepsTheRules() {
    faults(
        decoded(Codecs.struct(Handle.class).pick("name"), "{'name':'taken'}"),
        "name INVALID_VALUE");
    faults(
        decoded(Codecs.struct(Handle.class).strict(), "{'name':'ann','bio':'ann'}"),
        "root INVALID_VALUE");
  }

  private static <T> Codec<T> limited(
      int checks, int concurrency, Duration timeout, Codec<T> codec) {
    return Codecbind.builder().asyncLimits(checks, concurrency, timeout).build().bind(codec);
  }
}
