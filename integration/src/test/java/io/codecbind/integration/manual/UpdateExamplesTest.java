package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.immutable.Lists;
import io.codecbind.immutable.Maps;
import io.codecbind.immutable.Records;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The example of the manual's page on immutable updates. */
class UpdateExamplesTest {

  record Pet(int age, List<String> toys) {}

  @Test
  void immutableUpdates() {
    Pet pet = new Pet(1, List.of("bone", " ", "rope"));
    Map<String, Integer> counts = Map.of();
    List<String> toys =
        Lists.of(pet.toys()).at(-1).remove().where(String::isBlank).replace("?").toList();
    Map<String, Integer> stock = Maps.update(counts, "ball", 0, count -> count + 1);
    Pet older = Records.of(pet).update(Pet::age, age -> age + 1).set(Pet::toys, toys).build();
    assertThat(stock).isEqualTo(Map.of("ball", 1));
    assertThat(older).isEqualTo(new Pet(2, List.of("bone", "?")));
  }
}
