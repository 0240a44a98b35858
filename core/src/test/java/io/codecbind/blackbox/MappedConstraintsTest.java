package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codecbind;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.groups.Default;
import java.util.List;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.SizeDef;
import org.junit.jupiter.api.Test;

class MappedConstraintsTest {
  interface Strict {}

  record Line(@Min(value = 5, groups = Strict.class) int count) {}

  record Order(Line line) {}

  record Sequenced(@Min(1) int first, @Min(value = 1, groups = Strict.class) int second) {}

  static class Member {
    private String name;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  record Tagged(List<String> tags) {
    public List<@NotBlank String> getLabels() {
      return tags;
    }
  }

  private static final Codecbind CODECBIND = mapped();

  private static Codecbind mapped() {
    HibernateValidatorConfiguration configuration =
        Validation.byProvider(HibernateValidator.class).configure();
    ConstraintMapping mapping = configuration.createConstraintMapping();
    mapping.type(Order.class).field("line").valid().convertGroup(Default.class).to(Strict.class);
    mapping.type(Sequenced.class).defaultGroupSequence(Sequenced.class, Strict.class);
    mapping.type(Member.class).getter("name").constraint(new SizeDef().max(2));
    return Codecbind.builder()
        .mappedValidatorFactory(configuration.addMapping(mapping).buildValidatorFactory())
        .build();
  }

  private static List<String> faults(Class<?> type, String json) {
    return CODECBIND.codec(type).decode(json.replace('\'', '"')).violations().stream()
        .map(fault -> fault.field() + " " + fault.code())
        .toList();
  }

  @Test
  void aMappingConvertsGroups() {
    assertThat(faults(Line.class, "{'count':1}")).isEmpty();
    assertThat(faults(Order.class, "{'line':{'count':1}}")).containsExactly("line.count TOO_SMALL");
  }

  @Test
  void aMappingRedefinesTheDefaultGroup() {
    assertThat(faults(Sequenced.class, "{'first':0,'second':0}"))
        .containsExactly("first TOO_SMALL");
    assertThat(faults(Sequenced.class, "{'first':1,'second':0}"))
        .containsExactly("second TOO_SMALL");
  }

  @Test
  void aMappingConstrainsAGetter() {
    assertThat(faults(Member.class, "{'name':'ab'}")).isEmpty();
    assertThat(faults(Member.class, "{'name':'abc'}")).containsExactly("name TOO_LONG");
  }

  @Test
  void theElementsOfAGettersResultAreChecked() {
    assertThat(faults(Tagged.class, "{'tags':['a',' ']}")).containsExactly("labels[1] BLANK");
  }
}
