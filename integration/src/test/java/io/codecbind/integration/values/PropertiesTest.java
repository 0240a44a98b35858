package io.codecbind.integration.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.InvalidValueException;
import io.codecbind.spring.autoconfigure.CodecbindAutoConfiguration;
import io.codecbind.types.Email;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.Jwt;
import io.codecbind.types.Percentage;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;

class PropertiesTest {

  @Brand
  record Zip(@Pattern(regexp = "\\d{5}") String value) {}

  @ConfigurationProperties("mail")
  record Mail(
      HttpUrl url,
      @DefaultValue("25") Port port,
      @Nullable Zip zip,
      @Nullable Jwt token,
      @DefaultValue List<Email> copies,
      @DefaultValue Map<Port, Percentage> shares) {}

  @EnableConfigurationProperties(Mail.class)
  static class Mailing {}

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(CodecbindAutoConfiguration.class))
          .withUserConfiguration(Mailing.class);

  @Test
  void textIsDecoded() {
    runner
        .withPropertyValues(
            "mail.url=https://example.com",
            "mail.zip=01234",
            "mail.token=",
            "mail.copies=a@b.co,c@d.co",
            "mail.shares.80=12.5")
        .run(
            context ->
                assertThat(context.getBean(Mail.class))
                    .isEqualTo(
                        new Mail(
                            new HttpUrl("https://example.com"),
                            new Port(25),
                            new Zip("01234"),
                            null,
                            List.of(new Email("a@b.co"), new Email("c@d.co")),
                            Map.of(new Port(80), new Percentage(12.5)))));
  }

  @Test
  void aNumberFromYamlIsDecoded() {
    runner
        .withInitializer(
            context ->
                context
                    .getEnvironment()
                    .getPropertySources()
                    .addFirst(
                        new MapPropertySource("yaml", Map.of("mail.port", 587, "mail.zip", 12345))))
        .run(
            context ->
                assertThat(context.getBean(Mail.class))
                    .extracting(Mail::port, Mail::zip)
                    .containsExactly(new Port(587), new Zip("12345")));
  }

  @ParameterizedTest
  @CsvSource({
    "port,70000,65535",
    "port,0x50,integer",
    "url,ftp://example.com,http",
    "zip,12,pattern"
  })
  void anInvalidValueStopsStartUpWithItsNameAndTheRule(String name, String value, String rule) {
    runner
        .withPropertyValues("mail." + name + "=" + value)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .cause()
                    .isInstanceOf(BindException.class)
                    .hasMessageContaining("'mail." + name + "'")
                    .rootCause()
                    .isInstanceOf(InvalidValueException.class)
                    .hasMessageContaining(rule));
  }
}
