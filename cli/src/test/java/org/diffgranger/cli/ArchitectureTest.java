package org.diffgranger.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

/** The arrows of {@code io} and {@code cli}. Maven holds those between modules. */
class ArchitectureTest {
  private static final String IO = "org.diffgranger.io";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.diffgranger.io", "org.diffgranger.cli");

  /** Each public class counts as one part, and so does each internal package. */
  @Test
  void noArrowRunsBothWaysInIo() {
    SliceAssignment parts =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            if (type.getPackageName().equals(IO)) {
              return SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""));
            }
            return type.getPackageName().startsWith(IO + ".")
                ? SliceIdentifier.of(type.getPackageName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the public classes and the internal packages of io";
          }
        };
    slices().assignedFrom(parts).should().beFreeOfCycles().check(CLASSES);
  }

  /** It may rebuild stored results, and use the package that is meant for both. */
  @Test
  void ioLeavesTheNumericsToTheCore() {
    noClasses()
        .that()
        .resideInAPackage(IO + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.diffgranger\\.internal\\."
                + "(?!fit\\.(FitResult|FitSettings|Scope|TestOutcome)|cohort\\.CohortOutcome"
                + "|scan\\.ScanOutcome|common\\.).*"
                + "|org\\.nd4j\\..*|org\\.bytedeco\\..*")
        .check(CLASSES);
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
