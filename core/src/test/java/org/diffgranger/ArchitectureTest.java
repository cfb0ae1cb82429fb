package org.diffgranger;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "org.diffgranger.internal.";
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.diffgranger");

  /** A package may use only those before it. */
  private static final List<String> STEPS =
      List.of(
          "run",
          "linalg",
          "solver",
          "simulate",
          "series",
          "moments",
          "dtrace",
          "lasso",
          "contrast",
          "selection",
          "order",
          "inference",
          "estimator",
          "baseline",
          "fit");

  @Test
  void dataFlowsOneWay() {
    assertThat(
            CORE.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(INTERNAL))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(STEPS.stream().map(step -> INTERNAL + step).toList());
    for (int i = 0; i < STEPS.size() - 1; i++) {
      String[] later =
          STEPS.stream().skip(i + 1).map(step -> INTERNAL + step).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(INTERNAL + STEPS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CORE);
    }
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
