package org.diffgranger;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "org.diffgranger.internal.";
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.diffgranger");

  /**
   * From the bottom up: a layer may use only itself and those before it. A layer is one internal
   * package, or some classes of the API. The API's classes that are not named here are plain
   * values, and lie at the very bottom.
   */
  private static final List<String> LAYERS =
      List.of(
          "common",
          "run",
          "linalg",
          "solver",
          "series",
          "moments",
          "spectrum",
          "dtrace",
          "lasso",
          "contrast",
          "selection",
          "order",
          "inference",
          "check",
          "noise",
          "estimator",
          "baseline",
          "Matrix StoredMatrix Solution SolutionPath Backend Fit TestResult CohortResult"
              + " ScanResult",
          "fit",
          "cohort",
          "scan",
          "Series RunOptions Moments DTrace ColumnLasso RecoveryConditions VarModel ChangeTests"
              + " DataChecks DiffGranger Cohort CohortTests ChangeScan",
          "simulate");

  @Test
  void noArrowRunsBothWays() {
    List<String> upward =
        CORE.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                arrow ->
                    layer(arrow.getTargetClass().getBaseComponentType())
                        > layer(arrow.getOriginClass()))
            .map(Dependency::getDescription)
            .toList();
    assertThat(upward).isEmpty();
  }

  private static int layer(JavaClass type) {
    String name = type.getName();
    if (name.startsWith(INTERNAL)) {
      int layer = LAYERS.indexOf(type.getPackageName().substring(INTERNAL.length()));
      assertThat(layer).as("the layer of " + name).isNotNegative();
      return layer;
    }
    String outer = name.replaceFirst("^org\\.diffgranger\\.", "").replaceFirst("\\$.*", "");
    return IntStream.range(0, LAYERS.size())
        .filter(i -> List.of(LAYERS.get(i).split(" ")).contains(outer))
        .findAny()
        .orElse(-1);
  }

  @Test
  void linalgIsTheOneDoorToNativeCode() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "linalg")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bytedeco..", "jdk.incubator..", "org.nd4j.linalg.factory..")
        .check(CORE);
  }

  @Test
  void readsNoFileAndPrintsNothing() {
    noClasses()
        // These two unpack native libraries.
        .that()
        .haveNameNotMatching(".*\\.linalg\\.(PrivateNatives|SharedObject).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.File.*")
        .check(CORE);
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(
            CORE.stream()
                .filter(
                    type ->
                        type.getPackageName().equals("org.diffgranger")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.contains(INTERNAL));
  }
}
