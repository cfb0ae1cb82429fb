package org.diffgranger.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The arrows of {@code io} and {@code cli}. Maven holds those between modules. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.diffgranger.io", "org.diffgranger.cli");

  @Test
  void theStepsOfIoHaveNoCycles() {
    slices().matching("org.diffgranger.io.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrParsesOptions() {
    noClasses()
        .that()
        .resideInAPackage("org.diffgranger.io..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  @Test
  void theCommandLineDoesNoMathematics() {
    noClasses()
        .that()
        .resideInAPackage("org.diffgranger.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.diffgranger\\.internal\\.(?!simulate\\.).*|org\\.nd4j\\..*|org\\.bytedeco\\..*")
        .check(CLASSES);
  }
}
