package io.codecbind.integration.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codecs;
import io.codecbind.patch.Patch;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.jdbc.core.JdbcTemplate;

@DataJpaTest(showSql = false)
class PatchedEntitiesTest {

  @Entity(name = "Team")
  public static class Team {
    @Id
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    private long id;

    private String name;

    @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
    private Town town;

    @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("id")
    private List<Player> players = new ArrayList<>();

    public long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name.strip();
    }

    public Town getTown() {
      return town;
    }

    public void setTown(Town town) {
      this.town = town;
    }

    public List<Player> getPlayers() {
      return players;
    }

    public void setPlayers(List<Player> others) {
      players.clear();
      others.forEach(player -> player.team = this);
      players.addAll(others);
    }
  }

  @Entity(name = "Town")
  public static class Town {
    @Id @GeneratedValue private Long id;
    private String name;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  @Entity(name = "Player")
  public static class Player {
    @Id @GeneratedValue private Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Team team;

    private String name;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  @Autowired private EntityManager entities;
  @Autowired private JdbcTemplate sql;

  @BeforeEach
  void save() {
    Team team =
        Codecs.of(Team.class)
            .decodeOrThrow(
                "{\"name\":\"Reds\",\"town\":{\"name\":\"Ely\"},\"players\":[{\"name\":\"a\"},{\"name\":\"b\"}]}");
    team.id = 1;
    entities.persist(team);
    entities.flush();
    entities.clear();
  }

  private static Patch<Team> patch(String json) {
    return Patch.codec(Codecs.of(Team.class)).decodeOrThrow(json.replace('\'', '"'));
  }

  private List<String> rows() {
    entities.flush();
    return sql.queryForList(
        "select t.name || ' ' || w.name || ' ' || p.name from team t join town w on w.id = t.town_id join player p on p.team_id = t.id order by p.id",
        String.class);
  }

  private Team change(long id, Patch<Team> patch) {
    return entities.merge(patch.applyTo(entities.find(Team.class, id)));
  }

  @Test
  void theManagedEntityDoesNotChangeUntilTheResultIsMerged() {
    Team result =
        patch(
                "{'name':'Blues','town':{'name':'Rye'},'players':{'0':{'name':'x'},'-0':{'name':'c'}}}")
            .applyTo(entities.find(Team.class, 1L));
    assertThat(rows()).containsExactly("Reds Ely a", "Reds Ely b");

    entities.merge(result);
    assertThat(rows()).containsExactly("Blues Rye x", "Blues Rye b", "Blues Rye c");
    assertThat(sql.queryForObject("select count(*) from town", Integer.class)).isEqualTo(1);
  }

  @Test
  void aRemovedElementIsAnOrphan() {
    change(1, patch("{'players':{'0':[]}}"));

    assertThat(rows()).containsExactly("Reds Ely b");
    assertThat(sql.queryForObject("select count(*) from player", Integer.class)).isEqualTo(1);
  }

  @Test
  void aLazyCollectionThatIsNotNamedIsNeitherLoadedNorLost() {
    Team team = entities.find(Team.class, 1L);
    Team result = patch("{'name':' Blues '}").applyTo(team);
    assertThat(Hibernate.isInitialized(team.players)).isFalse();
    assertThat(result.town).isSameAs(team.town);

    entities.merge(result);
    assertThat(rows()).containsExactly("Blues Ely a", "Blues Ely b");
  }

  @Test
  void aProxyIsPatchedAsItsEntity() {
    entities.merge(patch("{'name':'Blues'}").applyTo(entities.getReference(Team.class, 1L)));

    assertThat(rows()).containsExactly("Blues Ely a", "Blues Ely b");
  }

  @Test
  void aDetachedEntityNeedsNoSessionForWhatIsNotNamed() {
    Team team = entities.find(Team.class, 1L);
    entities.clear();

    entities.merge(patch("{'name':'Blues'}").applyTo(team));

    assertThat(rows()).containsExactly("Blues Ely a", "Blues Ely b");
  }
}
