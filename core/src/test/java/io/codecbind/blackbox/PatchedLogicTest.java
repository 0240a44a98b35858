package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.immutable.Maps;
import io.codecbind.patch.Patch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A patch keeps stored values from the logic in transforms, setters, getters and constructors. */
class PatchedLogicTest {
  private static <T> T apply(Codec<T> codec, String json, T stored) {
    return Expect.value(Patch.codec(codec), json).applyTo(stored);
  }

  private static String hash(String text) {
    return "h(" + text + ")";
  }

  record User(String name, String password) {}

  record Users(List<User> all) {
    Users {
      Objects.requireNonNull(all);
    }
  }

  @Test
  void aTransformThatHashesAndReordersMixesNoElementsUp() {
    Codec<Users> codec =
        Codecs.record(Users.class)
            .transform(
                users ->
                    new Users(
                        users.all.stream()
                            .filter(user -> !user.name.isEmpty())
                            .map(user -> new User(user.name, hash(user.password)))
                            .sorted(Comparator.comparing(User::name))
                            .toList()));
    Users stored = new Users(List.of(new User("a", "h(x)"), new User("b", "h(y)")));

    assertThat(
            apply(
                    codec,
                    "{'all':{'0':{'name':'z'},'-0':[{'name':'','password':''},{'name':'c','password':'w'}]}}",
                    stored)
                .all)
        .containsExactly(new User("z", "h(x)"), new User("b", "h(y)"), new User("c", "h(w)"));
  }

  @Test
  void aTransformCannotReachTheArgumentThroughARecord() {
    Users stored = new Users(new ArrayList<>(List.of(new User("a", "x"))));
    record Club(String name, Users users) {}
    Codec<Club> codec =
        Codecs.record(Club.class)
            .transform(
                club -> {
                  club.users.all.clear();
                  return club;
                });

    assertThat(apply(codec, "{'name':'b'}", new Club("a", stored)).users.all).hasSize(1);
    assertThat(stored.all).hasSize(1);
  }

  static final class Vault {
    private final Map<String, String> data = new HashMap<>(Map.of("a", "real"));
    private final AtomicReference<String> held = new AtomicReference<>("old");
    private final List<String> items = new ArrayList<>();
    private final List<String> view = Collections.unmodifiableList(items);
    private List<String> codes = List.of("h(a)");

    public Map<String, String> getKeys() {
      return Maps.map(data, (key, value) -> "****");
    }

    public void setKeys(Map<String, String> keys) {
      data.clear();
      data.putAll(keys);
    }

    public String getLabel() {
      return held.get();
    }

    public void setLabel(String label) {
      held.set(label);
    }

    public List<String> getTags() {
      return view;
    }

    public void setTags(List<String> tags) {
      items.clear();
      items.addAll(tags);
    }

    public List<String> getCodes() {
      return codes;
    }

    public void setCodes(List<String> codes) {
      this.codes = codes.stream().map(PatchedLogicTest::hash).toList();
    }
  }

  @Test
  void settersWorkOnTheResultAloneAndOnlyOnce() {
    Vault stored = new Vault();
    stored.setTags(List.of("old"));

    Vault result =
        apply(
            Codecs.of(Vault.class),
            "{'label':'new','tags':{'-0':'new'},'codes':{'-0':'b'}}",
            stored);

    assertThat(List.of(result.getLabel(), result.getTags(), result.codes))
        .containsExactly("new", List.of("old", "new"), List.of("h(a)", "h(b)"));
    assertThat(List.of(stored.getLabel(), stored.getTags(), stored.codes))
        .containsExactly("old", List.of("old"), List.of("h(a)"));
  }

  @Test
  void whatCanOnlyBeReadMaskedMustBeSentWhole() {
    assertThatThrownBy(() -> apply(Codecs.of(Vault.class), "{'keys':{'b':'z'}}", new Vault()))
        .hasMessageContaining("keys INVALID_VALUE");
    assertThat(apply(Codecs.of(Vault.class), "{'keys':{'a':'y','b':'z'}}", new Vault()).data)
        .isEqualTo(Map.of("a", "y", "b", "z"));
  }

  record Hashed(Map<String, String> keys) {
    Hashed {
      keys = Maps.map(keys, (key, value) -> hash(value));
    }
  }

  static final class Salted {
    private final String salt = UUID.randomUUID().toString();
    private final String password;

    Salted(String password) {
      this.password = hash(salt + password);
    }

    public String getPassword() {
      return password;
    }
  }

  @Test
  void aConstructorThatWouldSpoilStoredDataIsNamed() {
    assertThatThrownBy(
            () ->
                apply(Codecs.of(Hashed.class), "{'keys':{'b':'2'}}", new Hashed(Map.of("a", "1"))))
        .hasMessageContaining("changes keys each time");
    assertThatThrownBy(
            () -> apply(Codecs.of(Salted.class), "{'password':'new'}", new Salted("old")))
        .hasMessageContaining("from a new salt");
  }

  @Test
  void anyJsonKeepsItsValuesAsTheyAre() {
    Codec<Map<String, Object>> codec = Codecs.map(Codecs.any());
    Map<String, Object> stored = Map.of("m", Map.of("n", 5L, "user", new User("a", "x")));

    assertThat(apply(codec, "{'m':{'b':1}}", stored))
        .isEqualTo(Map.of("m", Map.of("n", 5L, "user", new User("a", "x"), "b", 1)));
    assertThatThrownBy(() -> apply(codec, "{'m':{'user':{'name':'b'}}}", stored))
        .hasMessageContaining("INVALID_VALUE");
  }

  record Level(Optional<Level> next, List<Integer> data) {
    static final Codec<Level> CODEC =
        Codecs.record(Level.class).transform(level -> new Level(level.next, level.data));
  }

  @Test
  void nestedTransformsPayForWhatTheyCopy() {
    String patch = "{'next':".repeat(100) + "{}" + "}".repeat(100);
    Level fixed = new Level(Optional.empty(), List.copyOf(Collections.nCopies(100_000, 1)));
    Level mutable = new Level(Optional.empty(), new ArrayList<>(fixed.data));
    for (int level = 0; level < 100; level++) {
      fixed = new Level(Optional.of(fixed), List.of());
      mutable = new Level(Optional.of(mutable), List.of());
    }
    Level costly = mutable;

    assertThat(apply(Level.CODEC, patch, fixed)).isEqualTo(fixed);
    assertThatThrownBy(() -> apply(Level.CODEC, patch, costly))
        .hasMessageContaining("root TOO_COMPLEX");
  }

  static final class Member {
    @JsonIgnore List<Member> all = List.of();
    private String name = "a";

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name.strip();
    }
  }

  @Test
  void settersPayForWhatIsCopiedForThem() {
    List<Member> all = Stream.generate(Member::new).limit(5_000).toList();
    all.forEach(member -> member.all = all);

    assertThatThrownBy(() -> apply(Codecs.list(Codecs.of(Member.class)), "{'*':{'name':'b'}}", all))
        .hasMessageContaining("root TOO_COMPLEX");
  }
}
