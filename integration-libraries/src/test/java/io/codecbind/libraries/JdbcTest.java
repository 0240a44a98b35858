package io.codecbind.libraries;

import static io.codecbind.libraries.Applications.NO_MCP;
import static io.codecbind.libraries.Applications.NO_SERVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Brand;
import io.codecbind.InvalidValueException;
import io.codecbind.types.CreditCard;
import io.codecbind.types.Email;
import io.codecbind.types.Jwt;
import io.codecbind.types.PositiveInteger;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.annotation.Id;
import org.springframework.data.convert.ReadingConverter;
import org.springframework.data.convert.WritingConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.dialect.JdbcDialect;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.jdbc.repository.query.Query;
import org.springframework.data.relational.core.mapping.Embedded;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.SqlArrayValue;

class JdbcTest {
  private static ConfigurableApplicationContext context;
  private static JdbcClient jdbc;

  @Brand
  record CustomerId(long value) {}

  record Customer(@Id @Nullable CustomerId id, Email email, PositiveInteger visits) {}

  interface Customers extends ListCrudRepository<Customer, CustomerId> {
    Optional<Customer> findByEmail(Email email);
  }

  enum Urgency {
    LOW,
    HIGH
  }

  @Brand
  record Owner(CustomerId value) {}

  @Brand
  record Due(LocalDate value) {}

  @Brand
  record Seen(Instant value) {}

  @Brand
  record Level(Urgency value) {}

  @Brand
  record Seat(String value) {}

  @Brand
  record Secret(String value) {}

  record Ticket(
      @Id @Nullable Long id,
      Owner owner,
      Due due,
      Seen seen,
      Level level,
      @Nullable Jwt token,
      List<Email> copies,
      @Embedded.Nullable(prefix = "seat_") Seat seat,
      Secret secret) {}

  interface Tickets extends ListCrudRepository<Ticket, Long> {
    List<Ticket> findByOwnerInAndDueAfter(List<Owner> owners, Due due);

    @Query("select due from ticket where level = :level and owner in (:owners)")
    List<Due> dues(Level level, List<Owner> owners);
  }

  @WritingConverter
  static class Hiding implements Converter<Secret, String> {
    @Override
    public String convert(Secret secret) {
      return "#" + secret.value();
    }
  }

  @ReadingConverter
  static class Showing implements Converter<String, Secret> {
    @Override
    public Secret convert(String stored) {
      return new Secret(stored.substring(1));
    }
  }

  @EnableJdbcRepositories(considerNestedRepositories = true)
  static class Storage {
    @Bean
    JdbcCustomConversions conversions(JdbcDialect dialect) {
      return JdbcCustomConversions.of(dialect, List.of(new Hiding(), new Showing()));
    }
  }

  @BeforeAll
  static void start() {
    context = Applications.start(List.of(Storage.class), NO_MCP, NO_SERVER);
    jdbc = context.getBean(JdbcClient.class);
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static Customer saved(String email) {
    return context
        .getBean(Customers.class)
        .save(new Customer(null, new Email(email), new PositiveInteger(2)));
  }

  @Test
  void aRepositoryStoresLoadsAndQueriesByValueTypes() {
    Customers customers = context.getBean(Customers.class);
    Customer ann = saved("ann@x.org");
    assertThat(customers.findById(ann.id())).contains(ann);
    assertThat(customers.findByEmail(new Email("ann@x.org"))).contains(ann);
    assertThat(customers.findAllById(List.of(ann.id()))).containsExactly(ann);
    customers.save(new Customer(ann.id(), ann.email(), new PositiveInteger(3)));
    assertThat(
            jdbc.sql("select visits from customer where email = 'ann@x.org'")
                .query(int.class)
                .single())
        .isEqualTo(3);
    customers.deleteById(ann.id());
    assertThat(customers.existsById(ann.id())).isFalse();
  }

  @Test
  void anyContentIsStoredAndTheApplicationsOwnMappingsHold() {
    Tickets tickets = context.getBean(Tickets.class);
    Owner owner = new Owner(new CustomerId(7));
    Due due = new Due(LocalDate.of(2030, 1, 31));
    Ticket ticket =
        tickets.save(
            new Ticket(
                null,
                owner,
                due,
                new Seen(Instant.parse("2030-01-01T10:00:00Z")),
                new Level(Urgency.HIGH),
                new Jwt("a.b.c"),
                List.of(new Email("a@x.org")),
                new Seat("A1"),
                new Secret("s")));
    assertThat(tickets.findByOwnerInAndDueAfter(List.of(owner), new Due(LocalDate.of(2030, 1, 1))))
        .containsExactly(ticket);
    assertThat(tickets.dues(new Level(Urgency.HIGH), List.of(owner))).containsExactly(due);
    assertThat(
            jdbc.sql("select token, seat_value, secret, level from ticket")
                .query()
                .singleRow()
                .values())
        .containsExactly("a.b.c", "A1", "#s", "HIGH");
    assertThat(
            jdbc.sql("select due from ticket where due = ?").param(due).query(Due.class).single())
        .isEqualTo(due);
  }

  @Test
  void aClientTakesAndGivesValueTypes() {
    Customer bo = saved("bo@x.org");
    CustomerId id = bo.id();
    List<Email> found =
        jdbc.sql("select email from customer where id = ?").param(id).query(Email.class).list();

    assertThat(found).containsExactly(bo.email());
    assertThat(
            jdbc.sql("select * from customer where id in (:ids) and email = :email")
                .params(Map.of("ids", List.of(id), "email", bo.email()))
                .query(Customer.class)
                .single())
        .isEqualTo(bo);
    assertThat(
            jdbc.sql("select id from customer where email = :email and visits = :visits")
                .paramSource(bo)
                .query(CustomerId.class)
                .single())
        .isEqualTo(id);
    assertThat(
            jdbc.sql("update customer set visits = ? where id = ?")
                .params(new PositiveInteger(5), id)
                .update())
        .isEqualTo(1);
    assertThat(jdbc.sql("select null").query(Email.class).list()).containsExactly((Email) null);
  }

  @Test
  void aStoredValueThatBreaksItsRuleIsNotLoaded() {
    assertThatThrownBy(() -> jdbc.sql("select 'nobody'").query(Email.class).single())
        .hasRootCauseInstanceOf(InvalidValueException.class);
  }

  @Test
  void eachFormOfABatchTakesValueTypes() {
    Customer row = new Customer(null, new Email("batch@x.org"), new PositiveInteger(9));
    String named = "insert into customer (email, visits) values (:email, :visits)";
    jdbc.sql(named)
        .batch()
        .entries(row)
        .entries(List.of(row))
        .entry(entry -> entry.paramSource(row))
        .entry(
            entry ->
                entry
                    .param("email", new Seat("batch@x.org"), Types.VARCHAR)
                    .param("visits", row.visits()))
        .update();
    assertThat(
            jdbc.sql("select count(*) from customer where email = any(?)")
                .param(new SqlArrayValue("varchar", row.email()))
                .query(int.class)
                .single())
        .isEqualTo(4);
    assertThat(
            jdbc.sql("select count(*) from customer where email = any(:all)")
                .param("all", new Email[] {row.email()})
                .query(int.class)
                .single())
        .isEqualTo(4);
  }

  @Brand
  record Sent(OffsetDateTime value) {}

  record Letter(Sent sent, Level level) {}

  @Test
  void aClientAsksTheDriverForTheContent() {
    Letter letter =
        new Letter(
            new Sent(OffsetDateTime.parse("2030-01-01T10:00+02:00")), new Level(Urgency.LOW));
    assertThat(
            jdbc.sql(
                    "select cast(:sent as timestamp with time zone) as sent, cast(:level as varchar) as level")
                .paramSource(letter)
                .query(Letter.class)
                .single())
        .isEqualTo(letter);
  }

  @Test
  void aSecretThatCannotBeLoadedIsNotShown() {
    assertThatThrownBy(() -> jdbc.sql("select '4111111111111112'").query(CreditCard.class).single())
        .hasRootCauseInstanceOf(InvalidValueException.class)
        .hasMessageNotContaining("4111");
  }
}
