package io.codecbind.integration.entities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.codecbind.Codecbind;
import io.codecbind.Dto;
import io.codecbind.InvalidValueException;
import io.codecbind.types.Email;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.Jwt;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import jakarta.persistence.EntityManager;
import jakarta.validation.ConstraintViolationException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Set;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.datatype.hibernate7.Hibernate7Module;

@DataJpaTest(showSql = false)
class EntitiesTest {

  private static final Account.Login ANN = new Account.Login(new NonEmptyString("ann"));

  @SpringBootApplication
  static class Application {}

  @Autowired private Accounts accounts;
  @Autowired private EntityManager entities;
  @Autowired private JdbcTemplate sql;

  private final Account saved = new Account();

  @BeforeEach
  void save() {
    saved.login = ANN;
    saved.email = new Email("a@b.co");
    saved.balance = new Account.Amount(new BigDecimal("1.125"));
    saved.born = new Account.Birthday(LocalDate.of(2000, 2, 29));
    saved.token = new Jwt("a.b.c");
    saved.hook = new Account.Endpoint(new HttpUrl("https://example.com"), new Port(443));
    saved.tags.add(new Slug("a-b"));
    accounts.saveAndFlush(saved);
    entities.clear();
  }

  @Test
  void valuesComeBackAsTheyWereSaved() {
    Account loaded = accounts.findById(ANN).orElseThrow();
    assertThat(
            Arrays.<Object>asList(
                loaded.email,
                loaded.balance,
                loaded.born,
                loaded.token,
                loaded.share,
                loaded.hook,
                Set.copyOf(loaded.tags)))
        .containsExactly(
            saved.email, saved.balance, saved.born, saved.token, null, saved.hook, saved.tags);
  }

  @Test
  void columnsHoldTheContent() {
    assertThat(sql.queryForMap("select login, token, port, balance from account").values())
        .containsExactly("ann", "a.b.c", 443, new BigDecimal("1.125"));
    assertThat(
            sql.queryForList(
                "select data_type from information_schema.columns where table_name = 'ACCOUNT' and column_name in ('BORN', 'EMAIL', 'PORT') order by column_name",
                String.class))
        .containsExactly("DATE", "CHARACTER VARYING", "INTEGER");
  }

  @Test
  void queriesTakeAndGiveValueTypes() {
    assertThat(accounts.findByEmail(new Email("a@b.co"))).isPresent();
    assertThat(accounts.findByHookPortGreaterThan(new Port(80))).hasSize(1);
    assertThat(accounts.findByHookPortGreaterThan(new Port(443))).isEmpty();
    assertThat(accounts.emailsLike("%@b.co")).containsExactly(saved.email);
  }

  @Test
  void aChangeIsWritten() {
    accounts.findById(ANN).orElseThrow().email = new Email("c@d.co");
    entities.flush();
    assertThat(sql.queryForObject("select email from account", String.class)).isEqualTo("c@d.co");
  }

  @Test
  void anInvalidColumnIsNotLoaded() {
    sql.update("update account set email = 'nope'");
    assertThatThrownBy(() -> accounts.findById(ANN))
        .hasRootCauseInstanceOf(InvalidValueException.class);
  }

  @Test
  void aStandardConstraintNarrowsAValueType() {
    accounts.findById(ANN).orElseThrow().token = new Jwt("aaaa.bbbb.cccc");
    assertThatThrownBy(entities::flush)
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageContaining("token");
  }

  @Test
  void aLazyCollectionStaysUnloadedUnderJacksonsModule() {
    JsonMapper stock = JsonMapper.builder().addModule(new Hibernate7Module()).build();
    Codecbind codecbind = Codecbind.builder().mapper(stock).build();
    Set<Slug> lazy = accounts.findById(ANN).orElseThrow().tags;
    assertThat(codecbind.codec(Tagged.class).encode(new Tagged(lazy)))
        .isEqualTo(stock.writeValueAsString(new Tagged(lazy)))
        .isEqualTo("{\"tags\":null}");
    assertThat(codecbind.codec(Sparse.class).encode(new Sparse(lazy))).isEqualTo("{}");
    assertThat(Hibernate.isInitialized(lazy)).isFalse();
    assertThat(codecbind.codec(Tagged.class).encode(new Tagged(saved.tags)))
        .isEqualTo("{\"tags\":[\"a-b\"]}");
  }

  @Dto
  record Tagged(Set<Slug> tags) {}

  @Dto
  record Sparse(@JsonInclude(JsonInclude.Include.NON_EMPTY) Set<Slug> tags) {}
}
