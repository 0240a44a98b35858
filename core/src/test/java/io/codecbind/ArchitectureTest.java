package io.codecbind;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.codecbind.internal.adapter.ConformsValidator;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.schema.Dialect;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to the layers that the architecture page draws. */
class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.codecbind");

  /** The public types that only declare or carry something, and so stand at the bottom. */
  private static final DescribedPredicate<JavaClass> PUBLIC_DATA =
      belongToAnyOf(
              Brand.class,
              DeclarationException.class,
              DecodeException.class,
              Dialect.class,
              Dto.class,
              InvalidValueException.class,
              Sensitive.class,
              Violation.class,
              WithDefault.class)
          .onResultOf(JavaClass::getBaseComponentType);

  /** From the top down. */
  private static final List<DescribedPredicate<JavaClass>> LAYERS =
      List.of(
          internal("adapter"),
          resideInAnyPackage(
                  "io.codecbind.types",
                  "io.codecbind.patch",
                  "io.codecbind.schema",
                  "io.codecbind.immutable")
              .and(not(PUBLIC_DATA)),
          resideInAnyPackage("io.codecbind", "io.codecbind.pattern").and(not(PUBLIC_DATA)),
          internal("service"),
          internal("engine", "jackson", "diagnosis", "compatible"),
          internal(
              "link",
              "reflect",
              "kotlin",
              "mapper",
              "constraints",
              "struct",
              "read",
              "write",
              "schema",
              "imported",
              "check",
              "patch",
              "generate"),
          internal("model", "rules", "scan"),
          internal("spi", "report").or(PUBLIC_DATA));

  private static DescribedPredicate<JavaClass> internal(String... names) {
    return resideInAnyPackage(
        Stream.of(names)
            .map(name -> "io.codecbind.internal." + name + "..")
            .toArray(String[]::new));
  }

  @Test
  void everyClassIsInALayer() {
    assertThat(CORE.stream().filter(type -> !type.getSimpleName().equals("package-info")))
        .allMatch(type -> LAYERS.stream().anyMatch(layer -> layer.test(type)));
  }

  @Test
  void noLayerKnowsOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      for (DescribedPredicate<JavaClass> above : LAYERS.subList(0, layer)) {
        // Bean Validation finds a constraint's validator in the constraint's own annotation.
        noClasses()
            .that(LAYERS.get(layer).and(not(belongToAnyOf(Conforms.class))))
            .should()
            .dependOnClassesThat(above)
            .check(CORE);
      }
    }
    noClasses()
        .that()
        .doNotBelongToAnyOf(Conforms.class, ConformsValidator.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Conforms.class)
        .check(CORE);
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("io.codecbind.internal.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void theSeamKnowsNoOtherInternalPackage() {
    noClasses()
        .that(internal("spi"))
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.codecbind.internal..").and(resideOutsideOfPackage("..spi")))
        .check(CORE);
  }

  @Test
  void interpretersDoNotKnowEachOther() {
    List<String> interpreters = List.of("read", "write", "schema", "generate", "link");
    for (String one : interpreters) {
      String[] others =
          interpreters.stream().filter(other -> !other.equals(one)).toArray(String[]::new);
      noClasses().that(internal(one)).should().dependOnClassesThat(internal(others)).check(CORE);
    }
    slices().matching("io.codecbind.internal.read.(*)").should().notDependOnEachOther().check(CORE);
  }

  @Test
  void theModelKnowsOnlyErrors() {
    classes()
        .that(internal("model"))
        .should()
        .onlyDependOnClassesThat(
            internal("model", "spi", "report")
                .or(PUBLIC_DATA)
                .or(resideInAnyPackage("java..", "tools.jackson..", "org.jspecify..", "")))
        .check(CORE);
  }

  @Test
  void optionalLibrariesStayInTheirPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.constraints", "io.codecbind")
        .and()
        .doNotBelongToAnyOf(BeanValidation.class, ConformsValidator.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "org.hibernate..")
        .check(CORE);
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.kotlin")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("kotlin..")
        .check(CORE);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "io.swagger..")
        .check(CORE);
  }

  @Test
  void theScannerKnowsNothingOfCodecs() {
    classes()
        .that(internal("scan"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("..internal.scan", "java..", "tools.jackson.core", "org.jspecify..", "")
        .check(CORE);
  }
}
