package io.codecbind.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

class DocumentTest {

  @ParameterizedTest
  @CsvSource({"openapi_3_0,3.0", "openapi_3_1,3.1"})
  void swaggerParserHasNothingToSay(String setting, String version) {
    new WebApplicationContextRunner()
        .withUserConfiguration(ShopApplication.class)
        .withPropertyValues("springdoc.api-docs.version=" + setting)
        .run(
            context -> {
              SwaggerParseResult parsed =
                  new OpenAPIV3Parser()
                      .readContents(
                          MockMvcTester.from(context)
                              .get()
                              .uri("/v3/api-docs")
                              .exchange()
                              .getResponse()
                              .getContentAsString(UTF_8));
              assertThat(parsed.getMessages()).isEmpty();
              assertThat(parsed.getOpenAPI().getOpenapi()).startsWith(version);
              assertThat(parsed.getOpenAPI().getComponents().getSchemas())
                  .containsKeys("Signup", "NewOrder", "Payment", "ValidationProblem");
            });
  }
}
