package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Messages;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class CombinatorsTest {
  record Reset(Email email, String password, String confirmPassword) {
    static final Codec<Reset> CODEC =
        Codecs.record(Reset.class)
            .field(Reset::email, Codecs.string().transform(String::strip).pipe(Email.CODEC))
            .crossValidate(
                Reset::password, Reset::confirmPassword, String::equals, "Passwords do not match");
  }

  record Leg(@JsonProperty("ends_on") LocalDate end) {}

  record Trip(@JsonProperty("all_legs") List<Leg> legs) {
    static final Codec<Trip> CODEC =
        Codecs.of(Trip.class)
            .crossValidate(
                trip ->
                    trip.legs().size() > 1
                        ? List.of(Violation.at("legs[1].end", "Too {late}"))
                        : List.of());
  }

  record Tree(List<Tree> branches) {
    static final Codec<Tree> CODEC =
        Codecs.record(Tree.class)
            .field(Tree::branches, Codecs.list(Codecs.lazy(() -> Tree.CODEC)).maxSize(2));
  }

  @Test
  void aPairCheckRunsAsSoonAsItsTwoFieldsAreValid() {
    faults(
        Reset.CODEC,
        "{'email':'x','password':'a','confirmPassword':'b'}",
        "email INVALID_EMAIL",
        "confirmPassword CROSS_FIELD");
    faults(
        Reset.CODEC,
        "{'email':' a@b.co ','password':1,'confirmPassword':'b'}",
        "password INVALID_TYPE");
  }

  @Test
  void aWholeCheckReportsUnderWireNamesAndWaitsForAValidValue() {
    assertThat(
            fault(
                    Trip.CODEC,
                    "{'all_legs':[{'ends_on':'2030-01-01'},{'ends_on':'2030-01-01'}]}",
                    "all_legs[1].ends_on CROSS_FIELD")
                .message())
        .isEqualTo("Too {late}");
    faults(
        Trip.CODEC, "{'all_legs':[{},{'ends_on':'2030-01-01'}]}", "all_legs[0].ends_on REQUIRED");
  }

  @Test
  void lazyAllowsRecursion() {
    both(Tree.CODEC, "{'branches':[{'branches':[]}]}", new Tree(List.of(new Tree(List.of()))));
    faults(
        Tree.CODEC,
        "{'branches':[{'branches':[1,2,{}]}]}",
        "branches[0].branches[0] INVALID_TYPE",
        "branches[0].branches[1] INVALID_TYPE",
        "branches[0].branches[2].branches REQUIRED",
        "branches[0].branches TOO_LONG");
  }

  @Test
  void stringRulesAreAllTriedAndCountCodePoints() {
    assertThat(value(Codecs.string().maxLength(2), "'😀😀'")).isEqualTo("😀😀");
    faults(
        Codecs.string().minLength(3).pattern("[a-z]+"),
        "'a1'",
        "root TOO_SHORT",
        "root INVALID_FORMAT");
    faults(
        Codecs.string().description("A name").transform(String::strip).minLength(1),
        "' '",
        "root TOO_SHORT");
  }

  @Test
  void aRefinementSeesOnlyWhatPassedBeforeIt() {
    Codec<String> codec =
        Codecs.string().minLength(1).refine(text -> text.charAt(0) == 'a', "Must start with a");
    faults(codec, "''", "root TOO_SHORT");
    assertThat(fault(codec, "'b'", "root INVALID_VALUE").message()).isEqualTo("Must start with a");
    assertThat(
            value(
                Codecs.string()
                    .nullable()
                    .refine(String::isEmpty, "never")
                    .transform(String::strip),
                "null"))
        .isNull();
  }

  @Test
  void transformsRefuseByException() {
    Codec<LocalDate> codec = Codecs.string().transform(LocalDate::parse, LocalDate::toString);
    both(codec, "'2030-01-31'", LocalDate.of(2030, 1, 31));
    assertThat(fault(codec, "'soon'", "root INVALID_VALUE").value()).isEqualTo("soon");
    assertThatThrownBy(() -> Codecs.string().map(String::length).encode(1))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("transform(to, from)");
  }

  @Test
  void aPipeFeedsTheDecodedValueOnward() {
    Codec<Port> port =
        Codecs.string().transform(Integer::parseInt, String::valueOf).pipe(Port.CODEC);
    both(port, "'80'", new Port(80));
    assertThat(fault(port, "'70000'", "root INVALID_PORT").value()).isEqualTo("70000");
    Codec<Leg> embedded =
        Codecs.string()
            .transform(text -> Codecs.any().decodeOrThrow(text), Codecs.any()::encode)
            .pipe(Codecs.of(Leg.class));
    both(embedded, "'{\\'ends_on\\':\\'2030-01-31\\'}'", new Leg(LocalDate.of(2030, 1, 31)));
    faults(Email.CODEC.pipe(Codecs.string().maxLength(3)), "'a@b.co'", "root TOO_LONG");
  }

  @Test
  void tuplesHaveAFixedLength() {
    Codec<List<Object>> codec = Codecs.tuple(Codecs.string(), Codecs.integer());
    both(codec, "['a',1]", List.of("a", 1));
    faults(codec, "[1]", "[0] INVALID_TYPE", "root TOO_SHORT");
    faults(codec, "['a',1,[2]]", "root TOO_LONG");
  }

  @Test
  void messagesReplaceOnlyTheValuesOwnWording() {
    Codec<List<Integer>> codec =
        Codecs.list(Codecs.integer())
            .minSize(2)
            .withMessage(
                Messages.invalid("Need {min}")
                    .required("Where?")
                    .code("FEW")
                    .suggestion("Add one"));
    List<Violation> faults = faults(codec, "['x']", "[0] INVALID_TYPE", "root FEW");
    assertThat(faults)
        .map(Violation::message)
        .containsExactly("Expected integer but received string", "Need 2");
    assertThat(faults.get(1).suggestion()).isEqualTo("Add one");
    assertThat(fault(codec, "null", "root REQUIRED").message()).isEqualTo("Where?");
    assertThat(
            fault(
                    Codecs.bool().withMessage(Messages.invalid(sent -> sent + "?")),
                    "'{min}'",
                    "root INVALID_TYPE")
                .message())
        .isEqualTo("{min}?");
  }

  @Test
  void decodeValueTakesMapsAndTrees() {
    assertThat(
            Codecs.of(Leg.class).decodeValue(Map.of("ends_on", LocalDate.of(2030, 1, 31))).value())
        .isEqualTo(new Leg(LocalDate.of(2030, 1, 31)));
    faults(
        Codecs.of(Leg.class).decodeValue(JsonMapper.shared().readTree(json("{'ends_on':5}"))),
        "ends_on INVALID_TYPE");
    faults(Codecs.list(Codecs.number()).decodeValue(List.of(Double.NaN)), "[0] INVALID_VALUE");
    faults(Codecs.string().decodeValue(null), "root REQUIRED");
  }

  @Test
  void validateChecksAValueThatWasBuiltInJava() {
    faults(
        Reset.CODEC.validate(new Reset(null, "a", "b")),
        "email REQUIRED",
        "confirmPassword CROSS_FIELD");
    faults(
        Tree.CODEC.validate(
            new Tree(Arrays.asList(null, new Tree(List.of()), new Tree(List.of())))),
        "branches[0] REQUIRED",
        "branches TOO_LONG");
    assertThat(Codecs.string().transform(text -> text + "!").validate("a").value()).isEqualTo("a");
  }

  @Test
  void aCodecPrintsAsItsDeclaration() {
    assertThat(Codecs.list(Codecs.integer().min(1).withDefault(2)).maxSize(3).nullish())
        .hasToString("list(integer().min(1).withDefault(2)).maxSize(3).nullish()");
    assertThat(Reset.CODEC)
        .hasToString(
            "record(Reset).field(email, string().transform(…).pipe(Email.CODEC)).crossValidate(password, confirmPassword)");
  }
}
