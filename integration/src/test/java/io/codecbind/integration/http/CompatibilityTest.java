package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Dto;
import io.codecbind.Sensitive;
import io.codecbind.WithDefault;
import io.codecbind.integration.Web;
import io.codecbind.types.Email;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.validation.Errors;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Under {@code compatibility=spring}, a marked type gets the verdicts of its unmarked twin. */
class CompatibilityTest {
  @AutoClose static Web web;

  public static class Plain {
    @NotBlank public String name;

    @Min(1)
    public Integer count;

    public Optional<String> note;
    public List<@Valid Part> parts;
    private String role = "user";

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getRole() {
      return role;
    }
  }

  @Dto
  public static class Marked extends Plain {}

  public record Part(@Size(max = 2) String code) {}

  @Dto
  record Member(@Size(max = 8) Email email, @WithDefault("3") int level) {}

  @Dto(compatibility = Dto.Compatibility.NONE)
  record Exact(int count) {}

  @Dto
  record Search(@JsonProperty("q") String text, @WithDefault("20") int size) {}

  @Dto
  record Balances(@Sensitive Map<String, @Min(1) Integer> byAccount) {}

  @RestController
  static class Handlers {
    @InitBinder("member")
    void noLevelNine(WebDataBinder binder) {
      binder.addValidators(
          new SpringValidatorAdapter(Validation.buildDefaultValidatorFactory().getValidator()) {
            @Override
            public void validate(Object target, Errors errors) {
              if (((Member) target).level() == 9) {
                errors.rejectValue("level", "reserved");
              }
            }
          });
    }

    @GetMapping("/search")
    Search search(Search search) {
      return search;
    }

    @PostMapping("/balances")
    void balances(@Valid @RequestBody Balances body) {}

    @PostMapping("/plain")
    Plain plain(@Valid @RequestBody Plain body) {
      return body;
    }

    @PostMapping("/marked")
    Marked marked(@Valid @RequestBody Marked body) {
      return body;
    }

    @PostMapping("/plain/unchecked")
    Plain plainUnchecked(@RequestBody Plain body) {
      return body;
    }

    @PostMapping("/marked/unchecked")
    Marked markedUnchecked(@RequestBody Marked body) {
      return body;
    }

    @GetMapping("/plain")
    Plain plainForm(@Valid Plain form) {
      return form;
    }

    @GetMapping("/marked")
    Marked markedForm(@Valid Marked form) {
      return form;
    }

    @PostMapping("/members")
    Member member(@Valid @RequestBody Member body) {
      return body;
    }

    @PostMapping("/exact")
    Exact exact(@RequestBody Exact body) {
      return body;
    }
  }

  @BeforeAll
  static void start() {
    web =
        Web.start(
            Web.application(Handlers.class),
            "codecbind.compatibility=spring",
            "codecbind.limits.max-body-size=1KB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'name':'a','count':2,'note':'n','parts':[{'code':'x'}]}",
        "{'name':'a'}",
        "{'name':17,'count':'5'}",
        "{'name':'a','count':2.9}",
        "{'name':'a','name':'b'}",
        "{'name':'a','note':null,'parts':[null],'other':{}}",
        "{'name':' '}",
        "{'name':'a','count':'x'}",
        "{'name':'a','parts':[{'code':'long'}]}",
        "{'name':'a'} 1",
        "null",
        "[]",
        ""
      })
  void aBodyGetsSpringsVerdict(String body) {
    for (String suffix : List.of("", "/unchecked")) {
      assertAlike(web.post("/marked" + suffix, body), web.post("/plain" + suffix, body));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"name=a", "name=a&role=admin&count=0", "name=", "name=a&name=b"})
  void aFormSetsWhatSpringSets(String query) {
    assertAlike(web.get("/marked?" + query), web.get("/plain?" + query));
  }

  private static void assertAlike(Web.Reply marked, Web.Reply plain) {
    marked.hasStatus(plain.response().statusCode());
    if (plain.response().statusCode() == 200) {
      assertThat(marked.response().body()).isEqualTo(plain.response().body());
    }
  }

  @Test
  void aRefusalListsEveryFault() {
    web.post("/marked", "{'name':' ','count':'x','parts':[{'code':'long'}]}")
        .fails(400, "body:count INVALID_TYPE", "body:name BLANK", "body:parts[0].code TOO_LONG");
  }

  @Test
  void ourOwnDeclarationsKeepTheirMeaning() {
    web.post("/members", "{'email':'a@b.co'}").is(200, "{'email':'a@b.co','level':3}");
    web.post("/members", "{'email':'x'}").fails(400, "body:email INVALID_EMAIL");
    web.post("/members", "{'email':'long@example.com'}").fails(400, "body:email TOO_LONG");
    web.post("/members", "{'email':'a@b.co','level':9}").fails(400, "body:level RESERVED");
    web.get("/search?text=a").is(200, "{'q':'a','size':20}");
    assertThat(
            web.get("/v3/api-docs")
                .json()
                .at("/components/schemas/Member/properties/email/maxLength")
                .asInt())
        .isEqualTo(8);
  }

  @Test
  void theKeysOfASensitiveMapAreMasked() {
    web.post("/balances", "{'byAccount':{'DE-1':0}}").fails(400, "body:byAccount.*** TOO_SMALL");
    web.post("/balances", "{'byAccount':{'DE-1':'x'}}")
        .fails(400, "body:byAccount.*** INVALID_TYPE");
  }

  @Test
  void theLimitsHold() {
    web.post("/marked", "{'name':'" + "a".repeat(2000) + "'}").hasStatus(413);
  }

  @Test
  void aTypeCanOptOut() {
    web.post("/exact", "{'count':'5'}").fails(400, "body:count INVALID_TYPE");
  }
}
