package io.codecbind.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SPRING =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.codecbind.spring");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.codecbind.spring.(**)").should().beFreeOfCycles().check(SPRING);
  }

  @Test
  void optionalLibrariesStayInTheirPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..mvc", "..autoconfigure")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.servlet..", "org.springframework.web.servlet..")
        .check(SPRING);
    noClasses()
        .that()
        .resideOutsideOfPackages("..openapi", "..autoconfigure")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springdoc..", "io.swagger..")
        .check(SPRING);
  }
}
