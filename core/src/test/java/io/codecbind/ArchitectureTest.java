package io.codecbind;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.codecbind");

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("io.codecbind.internal.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void interpretersDoNotKnowEachOther() {
    List<String> interpreters =
        List.of(
            "..internal.read..", "..internal.write..", "..internal.schema..", "..internal.link..");
    for (String one : interpreters) {
      String[] others =
          interpreters.stream().filter(other -> !other.equals(one)).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(one)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(others)
          .check(CORE);
    }
    slices().matching("io.codecbind.internal.read.(*)").should().notDependOnEachOther().check(CORE);
  }

  @Test
  void theDescriptionKnowsOnlyFaults() {
    classes()
        .that()
        .resideInAPackage("..internal.model")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..internal.model",
            "..internal.fault",
            "io.codecbind",
            "java..",
            "tools.jackson..",
            "org.jspecify..",
            "")
        .check(CORE);
  }

  @Test
  void optionalLibrariesStayInTheirPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.constraints", "io.codecbind")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "org.hibernate..")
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
        .that()
        .resideInAPackage("..internal.scan")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("..internal.scan", "java..", "tools.jackson.core", "org.jspecify..", "")
        .check(CORE);
  }
}
