package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Packages use only those in the rows below their own; docs/architecture.md has the table. */
class LayeringTest {
  private static final List<String> ROWS =
      List.of(
          ".cli .spark .flint",
          "",
          ".pipeline",
          ".io.result .tables",
          ".io.kira .io.twist .io.report",
          ".io.json .io.mathematica",
          ".io",
          ".values",
          ".flow",
          ".result .certificate",
          ".sector",
          ".baikov .series .rotation .order",
          ".canonical .periods",
          ".duality .ode",
          ".family .gauge .dlog",
          ".written",
          ".twist .functions .sections .local .input",
          ".reconstruct .number",
          ".elimination",
          ".runtime",
          ".checkpoint",
          ".backend",
          ".program",
          ".algebra",
          ".field",
          ".error");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.epsfactor");

  private static String[] packages(List<String> rows) {
    return rows.stream()
        .flatMap(row -> Stream.of(row.split(" ")))
        .map(name -> "org.epsfactor" + name)
        .toArray(String[]::new);
  }

  @Test
  void packagesUseOnlyLowerRows() {
    ArchRuleDefinition.classes().should().resideInAnyPackage(packages(ROWS)).check(CLASSES);
    for (int row = 0; row < ROWS.size(); row++) {
      for (String own : packages(ROWS.subList(row, row + 1))) {
        String[] barred =
            Stream.of(packages(ROWS.subList(0, row + 1)))
                .filter(other -> !other.equals(own))
                .toArray(String[]::new);
        ArchRuleDefinition.noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(barred)
            .allowEmptyShould(true)
            .check(CLASSES);
      }
    }
  }

  @Test
  void theManualHasTheseRows() {
    String table = Support.read(Support.ROOT.resolve("docs/architecture.md"));
    for (String row : ROWS) {
      String names =
          Stream.of(row.split(" "))
              .map(name -> name.isEmpty() ? "the package itself" : "`" + name.substring(1) + "`")
              .collect(Collectors.joining(", "));
      assertThat(table).contains("| " + names + " |");
      table = table.substring(table.indexOf("| " + names + " |"));
    }
  }

  /**
   * A written result is for certificates, writers and numbers. The mathematics works on exact
   * values.
   */
  @Test
  void noAlgorithmTakesAResultAsText() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                List.of(
                    ".sector .baikov .rotation .order .canonical .family .gauge .dlog .tables .flow"
                        + " .ode")))
        .should()
        .dependOnClassesThat()
        .haveSimpleNameStartingWith("Written")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.epsfactor.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void theCommandLineNeedsOnlyThePublicApi() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.epsfactor.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(ROWS.subList(2, ROWS.size() - 1)))
        .check(CLASSES);
  }
}
