package io.codecbind.spring;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SPRING =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.codecbind.spring");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.codecbind.spring.(**)").should().beFreeOfCycles().check(SPRING);
  }

  @ParameterizedTest
  @CsvSource({
    "..mvc, jakarta.servlet.. org.springframework.web.servlet..",
    "..webflux ..convert, org.springframework.web.reactive.. org.springframework.web.server..",
    "..webflux ..request ..graphql ..ai ..mcp, reactor..",
    "..graphql, graphql.. org.springframework.graphql..",
    "..ai ..mcp, org.springframework.ai..",
    "..mcp, io.modelcontextprotocol..",
    "..jdbc, org.springframework.jdbc.. org.springframework.data.jdbc..",
    "..openapi, org.springdoc.. io.swagger..",
    "..jpa, org.hibernate.. jakarta.persistence.. org.springframework.orm..",
    "..metrics, io.micrometer.."
  })
  void optionalLibrariesStayInTheirPackages(String packages, String libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackages((packages + " ..autoconfigure").split(" ", -1))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries.split(" ", -1))
        .check(SPRING);
  }

  @Test
  void theCoreIsUsedThroughItsApiAndOneInternalPackage() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.codecbind.internal..")
                .and(resideOutsideOfPackage("io.codecbind.internal.spi")))
        .check(SPRING);
  }
}
