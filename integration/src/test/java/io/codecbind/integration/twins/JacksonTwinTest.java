package io.codecbind.integration.twins;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.integration.Web;
import io.codecbind.integration.Web.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.jackson.JacksonComponent;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** What the application's mapper does holds for codec-backed types in handlers. */
class JacksonTwinTest {
  public interface Open {}

  public interface Staff extends Open {}

  @Twin
  public record Worker(@JsonView(Open.class) String name, @JsonView(Staff.class) String role) {}

  public record Login(String name, String hash) {}

  interface HideHash {
    @JsonIgnore
    String hash();
  }

  public record Iban(String text) {}

  @JacksonComponent
  static class MaskIban extends ValueSerializer<Iban> {
    @Override
    public void serialize(Iban iban, JsonGenerator out, SerializationContext context) {
      out.writeString("****");
    }
  }

  @Twin
  public record Profile(Object extra, Iban iban, Login login) {}

  @Twin
  public record Note(@Min(1) int rank, @Nullable String text) {}

  @Twin
  public record Upload(
      @Size(min = 2) String title, MultipartFile file, @Nullable List<MultipartFile> more) {}

  @Twin
  public record ReactiveUpload(@Size(min = 2) String title, FilePart file) {}

  @RestController
  static class Handlers {
    @Bean
    JsonMapperBuilderCustomizer mixIns() {
      return builder -> builder.addMixIn(Login.class, HideHash.class);
    }

    @PostMapping("/hire")
    String hire(@JsonView(Open.class) @RequestBody Worker worker) {
      return worker.toString();
    }

    @JsonView(Open.class)
    @GetMapping("/workers")
    List<Worker> workers() {
      return List.of(new Worker("a", "ADMIN"));
    }

    @PostMapping("/profile")
    Profile profile(@RequestBody Profile sent) {
      return new Profile(
          new Login(sent.login().hash() + " " + sent.iban().text(), "HASH"),
          sent.iban(),
          new Login("a", "HASH"));
    }

    @PostMapping("/note")
    String note(@Valid @RequestBody Note note) {
      return note.toString();
    }

    @PostMapping("/notes")
    @SuppressWarnings("NonApiType") // The concrete class is what is tested.
    String notes(@RequestBody ArrayList<Note> notes) {
      return notes.toString();
    }

    @PostMapping("/upload")
    String upload(@Valid Upload form) {
      return form.title()
          + " "
          + form.file().getOriginalFilename()
          + " "
          + (form.more() == null ? 0 : form.more().size());
    }

    @PostMapping("/reactive-upload")
    String upload(@Valid ReactiveUpload form) {
      return form.title() + " " + form.file().filename() + " 0";
    }
  }

  @AutoClose static Twins twins;

  @BeforeAll
  static void start() {
    twins = Twins.start(List.of(Handlers.class, MaskIban.class));
  }

  static Function<Web, Reply> post(String path, String json) {
    return web -> web.call("POST", path).with("Accept", "application/json").json(json);
  }

  @Test
  void viewsApplyToRequestsAndResponses() {
    twins.agree(post("/hire", "{'name':'a','role':'ADMIN'}"), "200 Worker[name=a, role=null]");
    twins.match(web -> web.get("/workers", "Accept", "application/json"), 200);
  }

  @Test
  void mixInsAndComponentsApply() {
    twins.agree(
        post("/profile", "{'extra':1,'iban':{'text':'DE00'},'login':{'name':'a','hash':'x'}}"),
        "200 {'extra':{'name':'null DE00'},'iban':'****','login':{'name':'a'}}");
  }

  @Test
  void aConcreteCollectionIsAWholeBody() {
    twins.agree(post("/notes", "[{'rank':1}]"), "200 [Note[rank=1, text=null]]");
    twins
        .marked()
        .post("/notes", "[{},{'rank':0}]")
        .fails(400, "body:[0].rank REQUIRED", "body:[1].rank TOO_SMALL");
  }

  @Test
  void aFormsRecordTakesFiles() {
    String path = Twins.REACTIVE ? "/reactive-upload" : "/upload";
    String file = "'file'; filename='a.txt'\n\ntext";
    twins.agree(web -> web.call("POST", path).parts("'title'\n\nab", file), "200 ab a.txt 0");
    twins
        .marked()
        .call("POST", path)
        .with("Accept", "application/json")
        .parts("'title'\n\na")
        .fails(400, "form:title TOO_SHORT", "form:file REQUIRED");
    twins
        .marked()
        .call("POST", path)
        .with("Accept", "application/json")
        .parts("'title'\n\nab", "'file'\n\ntext")
        .fails(400, "form:file INVALID_FORMAT");
    if (!Twins.REACTIVE) {
      twins.agree(
          web ->
              web.call("POST", path)
                  .parts(
                      "'title'\n\nab",
                      file,
                      file.replace("'file'", "'more'"),
                      file.replace("'file'", "'more'")),
          "200 ab a.txt 2");
    }
  }

  @Test
  void anotherFormatIsTakenWhereThereIsAConverterForIt() {
    Function<String, Function<Web, Reply>> cbor =
        hex ->
            web ->
                web.call("POST", "/note")
                    .with("Accept", "application/json", "Content-Type", "application/cbor")
                    .send(HttpRequest.BodyPublishers.ofByteArray(HexFormat.of().parseHex(hex)));
    twins.agree(cbor.apply("a16472616e6b02"), "200 Note[rank=2, text=null]");
    twins.agree(cbor.apply("a16472616e6b00"), "400 [rank]");
    cbor.apply("a16472").apply(twins.marked()).hasStatus(400);
    if (!Twins.REACTIVE) {
      Function<String, Function<Web, Reply>> xml =
          text ->
              web ->
                  web.call("POST", "/note")
                      .with("Accept", "application/json")
                      .text("application/xml", text);
      twins.agree(
          xml.apply("<Note><rank>2</rank><text>5</text></Note>"), "200 Note[rank=2, text=5]");
      xml.apply("<Note><rank>x</rank><text>a</text><text>b</text></Note>")
          .apply(twins.marked())
          .fails(400, "body:rank INVALID_TYPE", "body:text INVALID_TYPE");
      xml.apply("<Note><rank>").apply(twins.marked()).hasStatus(400);
    }
  }
}
