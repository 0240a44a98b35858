package io.codecbind.spring.blackbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.types.Slug;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.util.List;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.NotBlankDef;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.ui.Model;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.annotation.InitBinderDataBinderFactory;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.InvocableHandlerMethod;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestDataBinderFactory;
import tools.jackson.databind.json.JsonMapper;

/** What cannot be honoured is named at start-up. */
@ExtendWith(OutputCaptureExtension.class)
class WarningsTest {
  @Dto
  record Line(@Min(1) int count) {}

  @RestController
  static class Lines {
    @ModelAttribute
    Line line() {
      return new Line(1);
    }

    @GetMapping("/line")
    Line form(Line line) {
      return line;
    }

    @PostMapping("/line")
    Line body(@RequestBody Line line) {
      return line;
    }
  }

  static class Renaming extends ServletModelAttributeMethodProcessor {
    Renaming() {
      super(true);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
      return parameter.getParameterType() == Line.class;
    }
  }

  static class OwnResolver implements WebMvcConfigurer {
    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
      resolvers.add(new Renaming());
    }
  }

  static class OwnBinders implements WebMvcRegistrations {
    @Override
    public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
      return new RequestMappingHandlerAdapter() {
        @Override
        protected InitBinderDataBinderFactory createDataBinderFactory(
            List<InvocableHandlerMethod> methods) {
          return new ServletRequestDataBinderFactory(methods, getWebBindingInitializer());
        }
      };
    }
  }

  static class Csv extends AbstractHttpMessageConverter<Line> {
    Csv() {
      super(MediaType.valueOf("text/csv"));
    }

    @Override
    protected boolean supports(Class<?> type) {
      return type == Line.class;
    }

    @Override
    protected Line readInternal(Class<? extends Line> type, HttpInputMessage message)
        throws IOException {
      return new Line(Integer.parseInt(new String(message.getBody().readAllBytes(), UTF_8)));
    }

    @Override
    protected void writeInternal(Line line, HttpOutputMessage message) throws IOException {
      message.getBody().write(("count," + line.count()).getBytes(UTF_8));
    }
  }

  /** Reads any type, after taking off an envelope. */
  static class Enveloped extends AbstractHttpMessageConverter<Object> {
    Enveloped() {
      super(MediaType.APPLICATION_JSON);
    }

    @Override
    protected boolean supports(Class<?> type) {
      return true;
    }

    @Override
    protected boolean canWrite(@Nullable MediaType media) {
      return false;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage message) throws IOException {
      return JsonMapper.shared()
          .treeToValue(JsonMapper.shared().readTree(message.getBody()).get("data"), type);
    }

    @Override
    protected void writeInternal(Object value, HttpOutputMessage message) {
      throw new UnsupportedOperationException();
    }
  }

  @Dto
  record Shop(@Size(max = 5) Slug slug, String name) {}

  @Validated
  static class Shops {
    public void open(@Valid Shop shop) {}
  }

  static class Mappings {
    @Bean
    static ValidationConfigurationCustomizer mapping() {
      return configuration -> {
        HibernateValidatorConfiguration hibernate = (HibernateValidatorConfiguration) configuration;
        ConstraintMapping mapping = hibernate.createConstraintMapping();
        mapping.type(Shop.class).field("name").constraint(new NotBlankDef());
        hibernate.addMapping(mapping);
      };
    }
  }

  @Test
  void aSubclassOfSpringsResolverWins(CapturedOutput log) {
    App.of(Lines.class, OwnResolver.class)
        .run(client -> client.get("/line?count=0").gives("{'count':1}"));
    assertThat(log)
        .contains("Lines#form: " + Renaming.class.getName() + " resolves the parameter line");
  }

  @Test
  void ownBindersAndAReplaceableRecordAreNamed(CapturedOutput log) {
    App.of(Lines.class, OwnBinders.class)
        .run(client -> client.get("/line?count=2").gives("{'count':2}"));
    assertThat(log)
        .containsPattern("Lines#form: \\S+ creates data binders of its own")
        .contains("Lines#form: a request that has a field of Line replaces the record");
  }

  @Test
  void aConverterForOneTypeKeepsIt(CapturedOutput log) {
    App.of(Lines.class, Csv.class)
        .run(
            client -> {
              client
                  .send(
                      MockMvcRequestBuilders.post("/line")
                          .contentType("text/csv")
                          .accept("text/csv")
                          .content("2"))
                  .says("count,2");
              client
                  .send(MockMvcRequestBuilders.post("/line").contentType("text/csv").content("0"))
                  .fails("body:count TOO_SMALL");
            });
    assertThat(log)
        .contains("Lines#body: " + Csv.class.getName() + " writes Line without its codecs");
  }

  @Test
  void aConverterForAnyTypeIsAskedForUntypedJson(CapturedOutput log) {
    App.of(Lines.class, Enveloped.class)
        .run(
            client -> {
              client.post("/line", "{'data':{'count':2}}").gives("{'count':2}");
              client.post("/line", "{'data':{'count':0}}").fails("body:count TOO_SMALL");
            });
    assertThat(log)
        .contains("Lines#body: " + Enveloped.class.getName() + " cannot apply the codec of Line");
  }

  @Test
  void aMappedConstraintBesideOneOnAValueTypeIsNamed(CapturedOutput log) {
    App.of(Shops.class, Mappings.class).runner().run(context -> assertThat(context).hasNotFailed());
    assertThat(log)
        .contains("Shops#open: Spring's method validation will fail", "mapped constraints of Shop");
  }

  @RestController
  static class Filled {
    @ModelAttribute
    void fill(Model model) {
      model.addAttribute("line", new Line(1));
    }

    @GetMapping("/filled")
    Line filled(@ModelAttribute Line line) {
      return line;
    }

    @GetMapping("/read")
    Line read(@ModelAttribute(binding = false) Line line) {
      return line;
    }
  }

  @Test
  void aRecordFromAMethodThatFillsTheModelIsNamed(CapturedOutput log) {
    App.of(Filled.class).run(client -> client.get("/read?count=2").gives("{'count':1}"));
    assertThat(log)
        .contains("Filled#filled: a request that has a field of Line")
        .doesNotContain("Filled#read");
  }

  @Test
  void anOrdinaryApplicationGetsNone(CapturedOutput log) {
    App.of(BindersTest.Handlers.class).runner().run(context -> assertThat(context).hasNotFailed());
    assertThat(log).doesNotContain("Handlers#");
  }
}
