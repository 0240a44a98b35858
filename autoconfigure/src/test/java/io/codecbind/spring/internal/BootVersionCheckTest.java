package io.codecbind.spring.internal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BootVersionCheckTest {
  @Test
  void onlyAnOlderSpringBootIsRefused() {
    assertThatThrownBy(() -> BootVersionCheck.require("3.5.16"))
        .hasMessageContaining("needs Spring Boot 4, but this application runs on 3.5.16");
    assertThatCode(() -> BootVersionCheck.require("4.0.3")).doesNotThrowAnyException();
  }
}
