package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.mistake;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.WithDefault;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class MistakesTest {
  interface Money {}

  record Line(Money price) {}

  record Order(List<Line> items) {}

  record Nest<T>(Optional<Nest<List<T>>> deeper) {}

  record Lambda(String name) {
    static final Codec<Lambda> CODEC =
        Codecs.record(Lambda.class).field(lambda -> lambda.name().strip(), Codecs.string());
  }

  sealed interface Untagged {}

  record Only() implements Untagged {}

  @Test
  void aMistakeNamesThePathAndTheFix() {
    mistake(
        Order.class,
        "Order.items[].price: no codec for Money, and Jackson cannot build it. Declare a static Codec<Money> CODEC");
  }

  @Test
  void anInvalidDefault() {
    record Text(@WithDefault("ten") int size) {}
    record Bound(@WithDefault("0") @Min(1) int size) {}
    record Endless(@WithDefault("{}") Endless next) {}
    record Coded(int size) {}
    mistake(Text.class, "Text.size", "default \"ten\" is invalid");
    mistake(Bound.class, "Bound.size", "Must be at least 1");
    mistake(Endless.class, "Endless.next", "needs itself");
    mistake(
        Codecs.record(Coded.class).field(Coded::size, Codecs.integer().min(1).withDefault(0)),
        "Coded.size",
        "default is invalid");
    mistake(Codecs.integer().min(1).example(0), "example is invalid");
  }

  @Test
  void twoFieldsWithOneWireName() {
    record Clash(String name, @JsonProperty("name") String title) {}
    mistake(Clash.class, "name and title both have the wire name name");
  }

  @Test
  void anythingButAnAccessorReference() {
    record Holder(Lambda lambda) {}
    mistake(Holder.class, "Holder.lambda", "Lambda.CODEC", "reference to its accessor");
    assertThatThrownBy(() -> Codecs.record(Line.class).field(Line::toString, Codecs.string()))
        .isInstanceOf(DeclarationException.class);
  }

  @Test
  void aPipeWhoseSidesDoNotFit() {
    assertThatThrownBy(() -> Codecs.integer().pipe(Email.CODEC))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("do not fit");
    mistake(Codecs.string().pipe(Codecs.of(Port.class)), "do not fit");
  }

  @Test
  void descriptionsThatWouldNeverEnd() {
    mistake(Nest.class, "ever deeper");
    AtomicReference<Codec<Object>> self = new AtomicReference<>();
    self.set(Codecs.union(Codecs.string(), Codecs.lazy(self::get)));
    mistake(self.get(), "contains itself");
  }

  @Test
  void shapesThatCannotTravel() {
    @Brand
    record Pair(int a, int b) {}
    record Keys(Map<Line, String> byLine) {}

    record Regex(@Pattern(regexp = "(") String text) {}
    mistake(Pair.class, "one component");
    mistake(Codecs.map(Codecs.of(Only.class), Codecs.string()), "a map's key must travel as");
    mistake(Keys.class, "Keys.byLine");

    mistake(Untagged.class, "@JsonTypeInfo");
    mistake(Regex.class, "Regex.text", "is invalid");
    mistake(Codecs.taggedUnion("t", Map.of("a", Codecs.string())), "must be a record's codec");
  }
}
