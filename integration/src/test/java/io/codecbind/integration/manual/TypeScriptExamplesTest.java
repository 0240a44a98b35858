package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.Violation;
import io.codecbind.patch.Merge;
import io.codecbind.types.Email;
import io.codecbind.types.Phone;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TypeScriptExamplesTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "_tag")
  sealed interface Either<L, R> {
    record Left<L, R>(L left) implements Either<L, R> {}

    record Right<L, R>(R right) implements Either<L, R> {}
  }

  @Dto
  record Delivery(Either<Phone, Email> contact) {}

  @Test
  void eitherHasTheWireFormOfFpTs() {
    Codec<Delivery> codec = Codecs.of(Delivery.class);
    String json = "{\"contact\":{\"_tag\":\"Right\",\"right\":\"ann@example.com\"}}";
    Delivery delivery = new Delivery(new Either.Right<>(new Email("ann@example.com")));
    assertThat(codec.decodeOrThrow(json)).isEqualTo(delivery);
    assertThat(codec.encode(delivery)).isEqualTo(json);
    assertThat(codec.decode("{\"contact\":{\"_tag\":\"Left\",\"left\":\"x\"}}").violations())
        .map(Violation::field)
        .containsExactly("contact.left");
  }

  @Test
  void settingsAreMerged() {
    @Dto
    record Settings(Optional<String> theme, int pageSize, List<String> plugins) {}

    Settings defaults = new Settings(Optional.of("light"), 20, List.of("spell"));
    Settings own = new Settings(Optional.empty(), 50, List.of("emoji"));
    Settings merged =
        Merge.lastWins(Codecs.of(Settings.class), defaults, own)
            .value(); // light, 50, [spell, emoji]

    assertThat(merged).isEqualTo(new Settings(Optional.of("light"), 50, List.of("spell", "emoji")));
  }
}
