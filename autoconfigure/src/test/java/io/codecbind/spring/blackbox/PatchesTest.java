package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

class PatchesTest {
  @Dto
  record Pet(String name, @Size(max = 2) List<String> toys) {}

  @RestController
  static class Pets {
    private static final Pet REX = new Pet("Rex", List.of("ball", "rope"));

    @PostMapping("/pets")
    Pet change(@RequestBody Patch<Pet> patch) {
      return patch.applyTo(REX);
    }

    @PostMapping("/overfull")
    Pet overfull(@RequestBody Patch<Pet> patch) {
      return patch.applyTo(new Pet("Rex", List.of("a", "b", "c")));
    }

    @GetMapping("/own")
    Pet own() {
      return Patch.of(Pet.class).edit(Pet::toys, Map.of("-0", List.of("bone"))).applyTo(REX);
    }

    @GetMapping("/rename")
    Patch<Pet> rename() {
      return Patch.of(Pet.class).set(Pet::name, "Max");
    }
  }

  @Test
  void bothMediaTypesAreReadAndAPatchIsWritten() {
    App.of(Pets.class)
        .run(
            client -> {
              client
                  .post("/pets", "{'toys': {'0': []}}")
                  .gives("{'name': 'Rex', 'toys': ['rope']}");
              client
                  .send(
                      App.Client.request("/pets", "{'name': 'Max'}")
                          .contentType("application/merge-patch+json"))
                  .gives("{'name': 'Max', 'toys': ['ball', 'rope']}");
              client.get("/rename").gives("{'name': 'Max'}");
            });
  }

  @Test
  void onlyARequestsPatchBlamesTheCaller() {
    App.of(Pets.class)
        .run(
            client -> {
              client.post("/pets", "{'name': null}").fails("body:name REQUIRED");
              client.post("/pets", "{'toys': {'-0': 'bone'}}").fails("body:toys TOO_LONG");
              assertThat(client.mvc().get().uri("/own"))
                  .failure()
                  .hasRootCauseInstanceOf(DecodeException.class);
            });
  }

  @Test
  void storedDataThatWasInvalidIsTheServersFault() {
    App.of(Pets.class)
        .run(
            client -> {
              assertThat(client.mvc().perform(App.Client.request("/overfull", "{'name': 'Max'}")))
                  .failure()
                  .hasRootCauseInstanceOf(DecodeException.class);
              client.post("/overfull", "{'toys': {'-0': 'd'}}").fails("body:toys TOO_LONG");
              client
                  .post("/overfull", "{'toys': {'0': []}}")
                  .gives("{'name': 'Rex', 'toys': ['b', 'c']}");
            });
  }
}
