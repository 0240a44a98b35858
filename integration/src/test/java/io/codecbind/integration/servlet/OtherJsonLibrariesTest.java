package io.codecbind.integration.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.Expose;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.annotations.SerializedName;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.types.Email;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.converter.json.JsonbHttpMessageConverter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Applications whose JSON is Jackson 2's or Gson's. */
@SuppressWarnings("removal")
class OtherJsonLibrariesTest {
  record Card(String cardHolder, String number, @Min(1) BigDecimal limit) {
    static final Codec<Card> CODEC =
        Codecs.record(Card.class)
            .field(Card::number, Codecs.string().transform(number -> number, number -> "****"));
  }

  record Wallet(
      Card main,
      @JsonIgnoreProperties("limit") Card spare,
      @JsonUnwrapped(prefix = "x_") Card flat,
      Email owner) {}

  record Order(Card card, @JsonIgnoreProperties("cardHolder") @Nullable Card other) {}

  @Dto
  record Hidden(String hash) {}

  interface HideHash {
    @JsonIgnore
    String hash();
  }

  private static final Card CARD = new Card("Ann", "4111", new BigDecimal("1.10"));

  @RestController
  static class Cards {
    @PostMapping("/card")
    Card card(@RequestBody Card card) {
      return card;
    }

    @PostMapping("/order")
    String order(@RequestBody Order order) {
      return order.card().number();
    }

    @GetMapping("/any")
    Object any() {
      return Map.of("cards", List.of(CARD));
    }

    @GetMapping("/plain")
    Object plain() {
      return Map.of("cards", List.of());
    }

    @GetMapping("/wallet")
    Wallet wallet() {
      return new Wallet(CARD, CARD, CARD, new Email("a@b.co"));
    }

    @GetMapping("/hidden")
    Hidden hidden() {
      return new Hidden("secret");
    }

    @GetMapping("/events")
    SseEmitter events() throws IOException {
      SseEmitter events = new SseEmitter();
      events.send(CARD, MediaType.APPLICATION_JSON);
      events.send(List.of(CARD));
      events.send(List.of(1));
      events.complete();
      return events;
    }
  }

  static class WithJackson2 implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
      builder.withJsonConverter(
          new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter(
              new ObjectMapper()
                  .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                  .addMixIn(Hidden.class, HideHash.class)));
    }
  }

  static class WithGson implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
      builder.withJsonConverter(new GsonHttpMessageConverter());
    }
  }

  @Test
  void jackson2UsesTheCodecsWithItsOwnNames() {
    try (Web web = Web.start(Web.application(Cards.class, WithJackson2.class))) {
      String written = "{'card_holder':'Ann','number':'****','limit':1.10}";
      web.post("/card", "{'card_holder':'Ann','number':'4111','limit':1.10}").is(200, written);
      web.post("/card", "{'cardHolder':'Ann','number':'4111','limit':0}")
          .fails(400, "body:limit TOO_SMALL");
      web.post("/order", "{'card':{'card_holder':'Ann','number':'4111','limit':1}}")
          .is(200, "4111");
      web.post("/order", "{'card':{'card_holder':'Ann','number':'4111','limit':0}}").hasStatus(400);
      web.get("/any").is(200, "{'cards':[" + written + "]}");
      web.get("/wallet")
          .is(
              200,
              "{'main':"
                  + written
                  + ",'spare':{'card_holder':'Ann','number':'****'},'x_card_holder':'Ann','x_number':'****','x_limit':1.10,'owner':'a@b.co'}");
      web.get("/hidden").is(200, "{}");
    }
  }

  @Test
  void gsonLeavesCodecBackedTypesToTheirCodecs() {
    try (Web web = Web.start(Web.application(Cards.class, WithGson.class))) {
      String written = "{'cardHolder':'Ann','number':'****','limit':1.10}";
      web.post("/card", "{'cardHolder':'Ann','number':'4111','limit':1.10}").is(200, written);
      web.post("/card", "{'cardHolder':'Ann','number':'4111','limit':0}")
          .fails(400, "body:limit TOO_SMALL");
      web.post("/order", "{'card':{'cardHolder':'Ann','number':'4111','limit':0}}").hasStatus(415);
      web.get("/any").is(200, "{'cards':[" + written + "]}");
      web.get("/plain").is(200, "{'cards':[]}");
      assertThat(web.get("/events").response().body().replace('"', '\'').split("\\s*data: ?|\\s+$"))
          .containsExactly("", written, "[" + written + "]", "[1]");
      web.get("/wallet").hasStatus(406);
    }
  }

  @Dto
  public static class Login {
    @Expose
    @SerializedName(value = "user_name", alternate = "user")
    @JsonbProperty("user_name")
    private String userName = "Ann";

    @JsonbTransient private String role = "user";

    @JsonbNillable
    @JsonAdapter(TypeAdapter.class)
    private transient String hash = "secret";

    public String getUserName() {
      return userName;
    }

    public void setUserName(String userName) {
      this.userName = userName;
    }

    public String getRole() {
      return role;
    }

    public void setRole(String role) {
      this.role = role;
    }

    public String getHash() {
      return hash;
    }

    public void setHash(String hash) {
      this.hash = hash;
    }
  }

  @RestController
  static class Logins {
    @GetMapping("/login")
    Login stored() {
      return new Login();
    }

    @PostMapping("/login")
    String login(@RequestBody Login login) {
      return String.join(" ", login.getUserName(), login.getRole(), login.getHash());
    }
  }

  static class WithExposingGson implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
      builder.withJsonConverter(
          new GsonHttpMessageConverter(
              new GsonBuilder().excludeFieldsWithoutExposeAnnotation().create()));
    }
  }

  static class WithJsonb implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
      builder.withJsonConverter(new JsonbHttpMessageConverter());
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {WithExposingGson.class, WithJsonb.class})
  @ExtendWith(OutputCaptureExtension.class)
  void whatTheConvertersLibraryHidesOrRenamesStaysSo(Class<?> converter, CapturedOutput log) {
    try (Web web = Web.start(Web.application(Logins.class, converter))) {
      assertThat(log)
          .contains("Login: @JsonAdapter has no effect", "Login: @JsonbNillable has no effect");
      web.get("/login").is(200, "{'user_name':'Ann'}");
      web.post("/login", "{'user_name':'Bo','role':'admin','hash':'x'}").is(200, "Bo user secret");
      web.post("/login", "{'userName':'Cy'}").is(200, "Cy user secret");
    }
  }

  enum Colour {
    @SerializedName("r")
    RED
  }

  @Dto
  public static class Fielded {
    @SerializedName(value = "full_name", alternate = "nick")
    private String mName;

    private transient String mToken = "secret";

    @SuppressWarnings("UnusedVariable") // Gson needs no accessor.
    private Colour colour;

    public String getName() {
      return mName;
    }

    public void setName(String name) {
      mName = name;
    }

    public String getToken() {
      return mToken;
    }

    public void setToken(String token) {
      mToken = token;
    }
  }

  interface Guarded {
    @JsonbTransient
    String getPassword();
  }

  @Dto
  public static class Accessed implements Guarded {
    private String name;
    private String password;
    private String role = "user";

    @JsonbProperty("out")
    public String getName() {
      return name + password;
    }

    @JsonbProperty("in")
    public void setName(String name) {
      this.name = name;
    }

    @Override
    public String getPassword() {
      return password;
    }

    public void setPassword(String password) {
      this.password = password;
    }

    public String getRole() {
      return role;
    }
  }

  @RestController
  static class Echoes {
    @PostMapping("/fielded")
    Fielded fielded(@RequestBody Fielded body) {
      return body;
    }

    @PostMapping("/accessed")
    Accessed accessed(@RequestBody Accessed body) {
      return body;
    }
  }

  @Test
  void gsonGoesByFields() {
    try (Web web = Web.start(Web.application(Echoes.class, WithGson.class))) {
      for (String key : List.of("full_name", "nick", "name")) {
        web.post("/fielded", "{'" + key + "':'a','colour':'r'}")
            .is(200, "{'full_name':'a','colour':'r'}");
      }
      assertThat(new Gson().toJson(new Gson().fromJson("{nick:a,colour:r}", Fielded.class)))
          .isEqualTo("{\"full_name\":\"a\",\"colour\":\"r\"}");
      web.post("/fielded", "{'name':'a'}").hasStatus(200);
    }
  }

  @Test
  void jsonbTellsTheTwoDirectionsApart() {
    try (Web web = Web.start(Web.application(Echoes.class, WithJsonb.class))) {
      web.post("/accessed", "{'in':'a','password':'b','role':'admin'}")
          .is(200, "{'out':'ab','role':'user'}");
    }
  }
}
