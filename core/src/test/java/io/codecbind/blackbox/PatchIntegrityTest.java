package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.Struct;
import io.codecbind.immutable.Lists;
import io.codecbind.immutable.Maps;
import io.codecbind.immutable.Records;
import io.codecbind.patch.ListEdits;
import io.codecbind.patch.Patch;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A patch keeps what it did not name, and never changes its argument. */
class PatchIntegrityTest {

  @Property(seed = "15", tries = 1500)
  void onlyTheNamedValueChangesAndEachTransformActsOnce(@ForAll long seed) {
    Random random = new Random(seed);
    Composed composed = Composed.of(random, 1 + random.nextInt(3));
    Object stored = composed.codec().decodeValue(composed.json()).value();
    Map<List<Object>, Object> before = Composed.leaves(stored);
    List<Object> path =
        List.copyOf(composed.transformsByLeaf().keySet()).get(random.nextInt(before.size()));
    Object patch = "new";
    for (int i = path.size() - 1; i >= 0; i--) {
      patch = Map.of(path.get(i).toString(), patch);
    }

    Object result = Patch.codec(composed.codec()).decodeValue(patch).value().applyTo(stored);

    Map<List<Object>, Object> expected = new HashMap<>(before);
    expected.put(path, "new" + "#".repeat(composed.transformsByLeaf().get(path)));
    assertThat(Composed.leaves(result)).as("%s on %s", patch, composed.codec()).isEqualTo(expected);
    assertThat(Composed.leaves(stored)).isEqualTo(before);
  }

  private static <T> T apply(Codec<T> codec, String json, T stored) {
    return Expect.value(Patch.codec(codec), json).applyTo(stored);
  }

  private static <T> List<String> refusal(Codec<T> codec, String json, T stored) {
    return catchThrowableOfType(
            DecodeException.class,
            () -> Patch.codec(codec).decodeOrThrow(Expect.json(json)).applyTo(stored))
        .violations()
        .stream()
        .map(violation -> violation.field() + " " + violation.code())
        .toList();
  }

  record Post(String title, @Size(max = 8) String password, @Nullable String slug) {}

  @Test
  void aTransformMayDeriveAFieldButNeverHashesTwice() {
    Codec<Post> codec =
        Codecs.record(Post.class)
            .transform(
                post ->
                    new Post(
                        post.title,
                        post.password + UUID.randomUUID(),
                        post.title.toLowerCase(Locale.ROOT)));
    Post stored = Expect.value(codec, "{'title':'Old','password':'p'}");

    assertThat(apply(codec, "{'title':'New'}", stored))
        .isEqualTo(new Post("New", stored.password, "new"));
    assertThat(apply(codec, "{'password':'q'}", stored).password).startsWith("q").hasSize(37);
  }

  @Test
  void aTransformThatSortsSeesTheWholeList() {
    Codec<List<String>> sorted =
        Codecs.list(Codecs.string()).transform(list -> list.stream().sorted().toList());

    assertThat(apply(sorted, "{'-0':'b'}", List.of("c", "a"))).containsExactly("a", "b", "c");
  }

  record Form(String name, String password) {}

  record User(long id, String name, String password) {}

  @Test
  void aTransformToAnotherTypeKeepsWhatItsRoundTripWouldChange() {
    Codec<User> codec =
        Codecs.record(Form.class)
            .transform(
                form -> new User(0, form.name, "h(" + form.password + ")"),
                user -> new Form(user.name, user.password));

    assertThat(apply(codec, "{'name':'b'}", new User(7, "a", "h(p)")))
        .isEqualTo(new User(7, "b", "h(p)"));
    assertThat(apply(codec, "{'password':'q'}", new User(7, "a", "h(p)")))
        .isEqualTo(new User(7, "a", "h(q)"));
  }

  @Test
  void aValueThatCannotBeReadBackMustBeSentWhole() {
    Codec<String> oneWay = Codecs.record(Form.class).map(form -> form.name + form.password);

    assertThat(refusal(oneWay, "{'name':'b'}", "ap")).containsExactly("root INVALID_VALUE");
    assertThat(apply(oneWay, "{'name':'b','password':'q'}", "ap")).isEqualTo("bq");
  }

  record Hashing(String name, String password) {
    Hashing {
      password = "h(" + password + ")";
    }
  }

  static final class Sealed {
    private final String name;
    private final String password;

    Sealed(String name, String password) {
      this.name = name;
      this.password = "h(" + password + ")";
    }

    public String getName() {
      return name;
    }

    public String getPassword() {
      return password;
    }
  }

  @Test
  void aConstructorNeverHashesTwice() {
    assertThat(apply(Codecs.of(Sealed.class), "{'name':'b'}", new Sealed("a", "p")).password)
        .isEqualTo("h(p)");
    assertThat(apply(Codecs.of(Sealed.class), "{'password':'q'}", new Sealed("a", "p")).password)
        .isEqualTo("h(q)");
    assertThatThrownBy(() -> apply(Codecs.of(Hashing.class), "{'name':'b'}", new Hashing("a", "p")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("changes password each time");
  }

  static class Place {
    public String city = "Oslo";
  }

  static class Person {
    @JsonIgnore final Place home = new Place();
    @JsonIgnore final Place work = new Place();

    public String getCity() {
      return home.city;
    }

    public void setCity(String city) {
      home.city = city;
    }
  }

  static final class Employee extends Person {
    int number = 1;
  }

  @Test
  void aDelegatingSetterChangesOnlyTheResultWhichKeepsItsClass() {
    Employee stored = new Employee();
    stored.number = 7;

    Person result = apply(Codecs.of(Person.class), "{'city':'Rome'}", stored);

    assertThat(List.of(stored.getCity(), result.getCity())).containsExactly("Oslo", "Rome");
    assertThat(result.work).isSameAs(stored.work);
    assertThat(((Employee) result).number).isEqualTo(7);
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  sealed interface Pay {}

  @JsonTypeName("card")
  @Dto(strict = true)
  record Card(
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String number, @Max(12) int month)
      implements Pay {}

  @JsonTypeName("invoice")
  record Invoice(String number) implements Pay {}

  @Test
  void anotherVariantStartsFromNothingAndTheStoredOneKeepsItsRules() {
    Codec<Pay> codec = Codecs.of(Pay.class);
    Pay card = new Card("4111", 1);

    assertThat(refusal(codec, "{'t':'invoice'}", card)).containsExactly("number REQUIRED");
    assertThat(refusal(codec, "{'bogus':1}", card)).containsExactly("bogus UNKNOWN_FIELD");
    assertThat(refusal(codec, "{'month':13}", card)).containsExactly("month TOO_BIG");
    assertThat(apply(codec, "{'month':2}", card)).isEqualTo(new Card("4111", 2));
  }

  @Test
  void anUntaggedUnionIsPatchedAsTheOptionThatKnowsTheKeys() {
    Codec<Struct> codec =
        Codecs.union(
            Codecs.struct().extend("a", Codecs.integer().min(0)).extend("b", Codecs.integer()),
            Codecs.struct().extend("a", Codecs.string().minLength(1)).extend("c", Codecs.integer()),
            Codecs.struct());
    Struct stored = Expect.value(codec, "{'a':'x','c':1}");

    assertThat(apply(codec, "{'c':2}", stored)).isEqualTo(Map.of("a", "x", "c", 2));
    assertThat(apply(codec, "{'a':1,'b':2}", stored)).isEqualTo(Map.of("a", 1, "b", 2));
    assertThat(refusal(codec, "{'b':2}", stored)).containsExactly("a REQUIRED");
    assertThat(refusal(codec, "{'c':'text'}", stored)).containsExactly("c INVALID_TYPE");
  }

  record Shelf(List<String> books, Form owner) {}

  @Test
  void laterChangesToAFieldAddToEarlierOnes() {
    Patch<Shelf> none = Patch.of(Shelf.class);
    Shelf stored = new Shelf(List.of("a", "b"), new Form("n", "p"));

    assertThat(
            none.edit(Shelf::books, Map.of("0", List.of("X"), "-0", List.of("c")))
                .edit(Shelf::books, Map.of("-0", List.of("d")))
                .applyTo(stored)
                .books)
        .containsExactly("X", "b", "c", "d");
    assertThat(
            none.set(Shelf::books, List.of("x"))
                .edit(Shelf::books, Map.of("-0", List.of("y")))
                .applyTo(stored)
                .books)
        .containsExactly("x", "y");
    assertThat(
            none.merge(Shelf::owner, Patch.of(Form.class).set(Form::name, "m"))
                .merge(Shelf::owner, Patch.of(Form.class).set(Form::password, "q"))
                .applyTo(stored)
                .owner)
        .isEqualTo(new Form("m", "q"));
  }

  @Test
  void unknownKeysAreSkipped() {
    Codec<Patch<Shelf>> codec = Patch.codec(Codecs.of(Shelf.class));

    assertThat(codec.encode(Expect.value(codec, "{'x':[1],'owner':{'y':{},'name':'n'}}")))
        .isEqualTo(Expect.json("{'owner':{'name':'n'}}"));
  }

  record Row(long id, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Row row && row.id == id;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(id);
    }
  }

  @Test
  void theImmutableHelpersLoseNoChangeAndStoreNoMask() {
    Row old = new Row(1, "old");
    Row renamed = new Row(1, "new");

    assertThat(Maps.set(Map.of("k", old), "k", renamed).get("k")).isSameAs(renamed);
    assertThat(Lists.of(List.of(old)).at(0).replace(renamed).toList().get(0)).isSameAs(renamed);
    assertThat(ListEdits.apply(List.of(old), Map.of("0", List.of(renamed))).get(0))
        .isSameAs(renamed);
    assertThat(Records.with(new Composed.Masked("a", old), Composed.Masked::b, renamed).toString())
        .isEqualTo(new Composed.Masked("a", renamed).toString())
        .doesNotContain("****");
  }

  @Test
  void aTransformRunsOnceOnTheOldValueAndOnceOnTheMergedOne() {
    List<Object> seen = new ArrayList<>();
    Codec<Map<String, Integer>> codec =
        Codecs.map(Codecs.integer())
            .transform(
                map -> {
                  seen.add(Map.copyOf(map));
                  return map;
                });
    assertThat(Patch.codec(codec).decodeOrThrow("{\"b\":2}").applyTo(Map.of("a", 1))).hasSize(2);
    assertThat(seen).containsExactly(Map.of("a", 1), Map.of("a", 1, "b", 2));
  }
}
