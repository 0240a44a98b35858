package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.mistake;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Classes whose accessors do more than read and write a field. */
class ClassStateTest {

  private static <T> T patched(Class<T> type, T old, String patch) {
    return value(Patch.codec(Codecs.of(type)), patch).applyTo(old);
  }

  public static class Login {
    private String name;
    private String hash;

    @Size(min = 8)
    private String card;

    private @Nullable String slug;
    private final Map<String, String> extras = new HashMap<>();

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
      this.slug = name.toLowerCase(Locale.ROOT);
    }

    public @Nullable String getSlug() {
      return slug;
    }

    public void setPhrase(String phrase) {
      this.hash = "#" + phrase;
    }

    public String getCard() {
      return "*" + card.substring(card.length() - 2);
    }

    public void setCard(String card) {
      this.card = card;
    }

    public @Nullable String getNote() {
      return extras.get("note");
    }

    public void setNote(String note) {
      extras.put("note", note);
    }
  }

  private static final String LOGIN = "{'name':'Ann','phrase':'p','card':'12345678','note':'old'}";

  @Test
  void aPatchPassesNothingThatItKeepsThroughAccessors() {
    Login old = value(Codecs.of(Login.class), LOGIN);
    Login renamed = patched(Login.class, old, "{'name':'Bo','note':'new'}");
    assertThat(List.of(renamed.name, renamed.slug, renamed.hash, renamed.card, renamed.getNote()))
        .containsExactly("Bo", "bo", "#p", "12345678", "new");
    assertThat(List.of(old.name, old.slug, old.getNote())).containsExactly("Ann", "ann", "old");
    assertThat(patched(Login.class, old, "{'phrase':'q'}").hash).isEqualTo("#q");
    assertThat(patched(Login.class, old, "{'slug':null}").slug).isNull();
  }

  public static class Ticket {
    private final UUID id = UUID.randomUUID();
    private final String title;
    private final int length;
    private final List<String> tags = new ArrayList<>();
    private @Nullable String language = "en";

    public Ticket(String title) {
      this.title = title;
      this.length = title.length();
    }

    public UUID getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public int getLength() {
      return length;
    }

    public List<String> getTags() {
      return tags;
    }

    public void setTags(List<String> sent) {
      Collections.sort(sent);
      tags.clear();
      tags.addAll(sent);
    }

    public @Nullable String getLanguage() {
      return language;
    }

    @JsonIgnore
    public String getThird() {
      return tags.get(2);
    }
  }

  @Test
  void aPatchKeepsFinalStateUnlessTheConstructorWorksItOut() {
    Ticket old = value(Codecs.of(Ticket.class), "{'title':'a','tags':['z','y']}");
    assertThat(old.language).isEqualTo("en");
    Ticket longer = patched(Ticket.class, old, "{'title':'abc'}");
    assertThat(List.<Object>of(longer.id, longer.length, longer.tags))
        .containsExactly(old.id, 3, List.of("y", "z"));
    assertThat(patched(Ticket.class, old, "{'tags':{'-0':'a'}}").tags)
        .containsExactly("a", "y", "z");
    assertThat(old.tags).containsExactly("y", "z");
  }

  public static class Referenced {
    public UUID id = UUID.randomUUID();
    public String reference = "R-" + id;
  }

  @Test
  void initialValuesAreThoseOfOneInstance() {
    Referenced decoded = value(Codecs.of(Referenced.class), "{}");
    assertThat(decoded.reference).isEqualTo("R-" + decoded.id);
  }

  public static class Spelled {
    protected String secret = "s";
    private String url = "u";
    private int uId = 1;
    private String username = "a";
    private String code = "c";
    private String email = "e";

    public String getURL() {
      return url;
    }

    public int getUId() {
      return uId;
    }

    public String getUsername() {
      return username;
    }

    @JsonIgnore
    public String getUserName() {
      return "other";
    }

    public String getCode() {
      return code;
    }

    public String code() {
      return "C";
    }

    public String getEmail() {
      return email;
    }

    protected void setUp(String helper) {
      secret = helper;
    }
  }

  @Test
  void namesAndVisibilityAreJacksons() {
    String written =
        Codecs.of(Spelled.class).encode(value(Codecs.of(Spelled.class), "{'URL':'v','up':'x'}"));
    assertThat(written)
        .isEqualTo(json("{'URL':'v','uId':1,'username':'a','code':'c','email':'e'}"));
    assertThat(JsonMapper.shared().valueToTree(new Spelled()).propertyNames())
        .containsExactlyInAnyOrderElementsOf(JsonMapper.shared().readTree(written).propertyNames());
  }

  public static final class Grant {
    private final String name;
    private final boolean admin;

    public Grant(String name) {
      this(name, false);
    }

    private Grant(String name, boolean admin) {
      this.name = name;
      this.admin = admin;
    }

    public String getName() {
      return name;
    }
  }

  @Test
  void aPrivateConstructorOpensNoField() {
    assertThat(value(Codecs.of(Grant.class), "{'name':'a','admin':true}").admin).isFalse();
  }

  public static class HalfIgnored {
    @JsonIgnore private String text;

    @JsonProperty
    public String getText() {
      return text;
    }
  }

  public static class TwoNames {
    @JsonProperty("in")
    private String text;

    @JsonProperty("out")
    public String getText() {
      return text;
    }
  }

  @Dto
  public static class Delegating {
    public final int size;

    @JsonCreator
    Delegating(List<String> raw) {
      this.size = raw.size();
    }
  }

  public static class Overloaded {
    public String text;

    public void setWhen(long when) {
      text = String.valueOf(when);
    }

    public void setWhen(boolean when) {
      text = String.valueOf(when);
    }
  }

  @Test
  void whatOnlyJacksonUnderstandsIsLeftToIt() {
    assertThat(value(Codecs.of(TwoNames.class), "{'in':'a'}").getText()).isEqualTo("a");
    assertThat(value(Codecs.of(Delegating.class), "['a','b']").size).isEqualTo(2);
    assertThat(value(Codecs.of(HalfIgnored.class), "{'text':'a'}").getText())
        .isEqualTo(JsonMapper.shared().readValue("{\"text\":\"a\"}", HalfIgnored.class).getText());
  }

  @Test
  void whatJacksonFindsAmbiguousTooIsAMistake() {
    mistake(Overloaded.class, "Conflicting setter definitions for property \"when\"");
  }

  /** As Lombok writes {@code @Value @Builder} with {@code @Builder.Default int size = 20}. */
  public static final class Built {
    private final int size;

    Built(int size) {
      this.size = size;
    }

    @SuppressWarnings("UnusedMethod") // Lombok's builder would call it.
    private static int $default$size() {
      return 20;
    }

    public int getSize() {
      return size;
    }
  }

  @Test
  void aBuildersDefaultHoldsThoughNoBuilderIsCalled() {
    assertThat(value(Codecs.of(Built.class), "{}").size).isEqualTo(20);
  }
}
