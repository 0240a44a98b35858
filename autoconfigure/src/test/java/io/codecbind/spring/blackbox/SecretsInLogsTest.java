package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import io.codecbind.types.Jwt;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class SecretsInLogsTest {
  @Dto
  record Login(@Size(max = 3) String password, Map<Jwt, Integer> uses) {}

  record Holder(Login login) {}

  @RestController
  static class Logins {
    @PostMapping("/login")
    void login(@RequestBody Login login) {}

    @PostMapping("/patch")
    void patch(@RequestBody Patch<Login> patch) {}

    @PostMapping("/holder")
    void holder(@RequestBody Holder holder) {}
  }

  @Test
  void neitherTheResponseNorTheLogHasThem(CapturedOutput log) {
    Logger root = (Logger) LoggerFactory.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME);
    Level level = root.getLevel();
    App.of(Logins.class)
        .run(
            client -> {
              root.setLevel(Level.DEBUG);
              try {
                for (String login :
                    List.of(
                        "{'password':'marker','uses':{'marker.abcd.efgh':'x'}}",
                        "{'password':marker}")) {
                  for (String path : List.of("/login", "/patch", "/holder")) {
                    assertThat(
                            client
                                .mvc()
                                .perform(
                                    App.Client.request(
                                        path,
                                        path.equals("/holder")
                                            ? "{'login':" + login + "}"
                                            : login)))
                        .hasStatus(400)
                        .bodyText()
                        .doesNotContain("marker");
                  }
                }
              } finally {
                root.setLevel(level);
              }
            });
    assertThat(log.getAll()).contains("Completed 400").doesNotContain("marker");
  }
}
