package io.codecbind.spring.blackbox;

import static io.codecbind.spring.Source.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Brand;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.types.Email;
import io.codecbind.types.PositiveInteger;
import io.codecbind.types.Slug;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.NotBlankDef;
import org.junit.jupiter.api.Test;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.util.Assert;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The binder and what has no plain twin: value types, unions and {@code @Decode}. */
class BindersTest {
  @Dto
  record Contact(
      Email email,
      Optional<Slug> site,
      @WithDefault("none") String note,
      @NumberFormat(pattern = "#,###") Optional<PositiveInteger> seats) {}

  @Dto
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  sealed interface Member permits Staff {}

  @JsonTypeName("staff")
  static final class Staff implements Member {
    public String name;

    @JsonProperty("is_admin")
    public boolean admin;

    public Object extra = "none";
  }

  @Dto
  static class Ticket {
    @NotNull public Long id;
  }

  @Dto
  record Line(@Min(1) int count) {}

  @Dto
  record Basket(List<Line> lines, Map<String, Line> byName, Optional<Line> gift) {}

  @Brand
  record Sku(@Size(max = 4) String value) {}

  @RestController
  static class Handlers {
    @InitBinder
    void trim(WebDataBinder binder) {
      binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
    }

    @InitBinder({"member", "ticket"})
    @SuppressWarnings("removal")
    void guard(WebDataBinder binder) {
      binder.setDisallowedFields("admin", "id", "extra.role");
    }

    @InitBinder("basket")
    void total(WebDataBinder binder) {
      if (binder.getTarget() instanceof Basket) {
        binder.addValidators(
            Validator.forInstanceOf(
                Basket.class,
                (basket, errors) -> errors.rejectValue("lines[0].count", "seen", "" + basket)));
      }
    }

    @InitBinder("line")
    void forAnotherType(WebDataBinder binder) {
      binder.addValidators(
          Validator.forInstanceOf(Basket.class, (basket, errors) -> errors.reject("never")));
    }

    @Bean
    static Converter<String, Sku> skus() {
      return new Converter<String, Sku>() {
        @Override
        public Sku convert(String text) {
          Assert.isTrue(!text.equals("gone"), "withdrawn");
          return new Sku(text.replace("sku-", ""));
        }
      };
    }

    @GetMapping("/contact")
    Contact contact(@Decode(QUERY) Contact contact) {
      return contact;
    }

    @GetMapping("/member")
    Member member(@Decode(QUERY) Member member) {
      return member;
    }

    @GetMapping("/ticket")
    Ticket ticket(Ticket ticket) {
      return ticket;
    }

    @PostMapping("/basket")
    void basket(@Decode Basket basket) {}

    @PostMapping("/line")
    Line line(@Valid @RequestBody Line line) {
      return line;
    }

    @GetMapping("/sku")
    Sku sku(@RequestParam Sku sku) {
      return sku;
    }

    @GetMapping("/day")
    LocalDate day(@Decode(QUERY) @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {
      return day;
    }

    @GetMapping("/seats")
    PositiveInteger seats(
        @RequestParam(defaultValue = "1,000") @NumberFormat(pattern = "#,###")
            PositiveInteger seats) {
      return seats;
    }

    @GetMapping("/from-request")
    Slug fromRequest(@RequestParam(defaultValue = "#{request.getHeader('X-Shop')}") Slug shop) {
      return shop;
    }
  }

  private static final App APP = App.of(Handlers.class);

  @Test
  void editorsAndFormatsReachIntoValueTypes() {
    APP.run(
        client -> {
          client
              .get("/contact?email=%20a@b.co%20&site=%20&note=%20&seats=1,200")
              .gives("{'email':'a@b.co','note':'none','seats':1200}");
          client
              .get("/contact?email=%20a%20&seats=-1,200")
              .fails("query:email INVALID_EMAIL", "query:seats INVALID_POSITIVE_INTEGER");
          client.get("/day?day=24.12.2026").gives("'2026-12-24'");
          client.get("/seats").gives("1000");
        });
  }

  @Test
  void aValueTypesConverterIsFollowedByItsRules() {
    APP.run(
        client -> {
          client.get("/sku?sku=sku-12").gives("'12'");
          client.get("/sku?sku=sku-12345").fails("query:sku TOO_LONG");
          client.get("/sku?sku=gone").fails("query:sku INVALID_VALUE");
        });
  }

  @Test
  void theListsHoldInAUnionAndUnderWireNames() {
    APP.run(
        client -> {
          client
              .get("/member?kind=staff&name=a&is_admin=true&extra.role=boss")
              .gives("{'kind':'staff','name':'a','is_admin':false,'extra':'none'}");
          client.get("/ticket?id=1").fails("query:id REQUIRED");
        });
  }

  @Test
  void aValidatorSeesNestedValuesThatBrokeConstraints() {
    APP.run(
        client -> {
          Reply reply =
              client
                  .post(
                      "/basket",
                      "{'lines':[{'count':0},{'count':2}],'byName':{'a':{'count':-1}},'gift':{'count':-2}}")
                  .fails(
                      "body:lines[0].count TOO_SMALL",
                      "body:byName.a.count TOO_SMALL",
                      "body:gift.count TOO_SMALL",
                      "body:lines[0].count SEEN");
          assertThat(reply.each("message"))
              .endsWith(
                  "Basket[lines=[Line[count=0], Line[count=2]], byName={a=Line[count=-1]}, gift=Optional[Line[count=-2]]]");
          client
              .post("/basket", "{'lines':[{'count':0},{}],'byName':{}}")
              .fails("body:lines[0].count TOO_SMALL", "body:lines[1].count REQUIRED");
        });
  }

  @Test
  void aValidatorForAnotherTypeIsPassedOver() {
    APP.run(client -> client.post("/line", "{'count':1}").gives("{'count':1}"));
  }

  @Test
  void aDefaultMayComeFromTheRequest() {
    APP.run(
        client -> {
          client
              .send(MockMvcRequestBuilders.get("/from-request").header("X-Shop", "mine"))
              .gives("'mine'");
          client.get("/from-request").fails("query:shop REQUIRED");
        });
  }

  @Dto
  record Mapped(String name) {}

  @RestController
  static class OwnValidator implements WebMvcConfigurer {
    @Override
    public Validator getValidator() {
      LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
      validator.setConfigurationInitializer(
          configuration -> {
            HibernateValidatorConfiguration hibernate =
                (HibernateValidatorConfiguration) configuration;
            ConstraintMapping mapping = hibernate.createConstraintMapping();
            mapping.type(Mapped.class).field("name").constraint(new NotBlankDef());
            hibernate.addMapping(mapping);
          });
      return validator;
    }

    @PostMapping("/mapped")
    void mapped(@RequestBody Mapped body) {}
  }

  @RestController
  static class SpringValidator implements WebMvcConfigurer {
    @Override
    public Validator getValidator() {
      return Validator.forInstanceOf(
          Mapped.class, (mapped, errors) -> errors.rejectValue("name", "evil", "No"));
    }

    @PostMapping("/mapped")
    void mapped(@Valid @RequestBody Mapped body) {}
  }

  @Test
  void theWebStacksOwnValidatorIsUsed() {
    App.of(SpringValidator.class)
        .run(client -> client.post("/mapped", "{'name':'a'}").fails("body:name EVIL"));
    App.of(OwnValidator.class)
        .run(client -> client.post("/mapped", "{'name':' '}").fails("body:name BLANK"));
  }
}
