package org.diffgranger.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.cli.AdviceCases.Case;
import org.diffgranger.io.internal.table.Remedy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Does what the readers' messages say, as a user would: by adding the printed words. */
class ReadersAdviceTest {
  private static final String[] READERS =
      Stream.of("text", "edf", "select", "table", "array", "npy")
          .map(name -> "org.diffgranger.io.internal." + name)
          .toArray(String[]::new);
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(READERS);

  /** A flag, and its value as a shell would take it: in single quotes, or up to the full stop. */
  private static final String TYPED =
      ", use (--[a-z-]+)(?:[ =]((?:'[^']*'|\\\\')+|\\S+))?\\.(?=\\s)";

  @TempDir Path folder;

  private record Run(int exit, String messages) {}

  static Stream<Case> cases() {
    return Stream.of(
            AdviceCases.ofText(),
            AdviceCases.ofTimes(),
            AdviceCases.ofChannels(),
            AdviceCases.ofBinaryFiles())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void adviceIsNewAndWorksWhenItIsFollowed(Case input) throws IOException {
    Files.writeString(folder.resolve("A"), input.a(), ISO_8859_1);
    Files.writeString(folder.resolve("B"), input.b(), ISO_8859_1);
    List<String> given = List.of(input.arguments().split(" "));
    String messages = run(given).messages;
    assertThat(messages).contains(input.phrase());
    for (Remedy remedy : Remedy.values()) {
      if (!input.remedies().contains(remedy)) {
        assertThat(messages).as("advice without a case").doesNotContain(remedy.advice().purpose());
        continue;
      }
      List<String> followed = follow(given, remedy, messages, input.choice());
      if (remedy == Remedy.CHOOSE_FIRST || remedy == Remedy.CHOOSE_SECOND) {
        Remedy other = remedy == Remedy.CHOOSE_FIRST ? Remedy.CHOOSE_SECOND : Remedy.CHOOSE_FIRST;
        followed = follow(followed, other, messages, "");
      }
      Run again = run(followed);
      assertThat(again.exit).as("%s%n%s", followed, again.messages).isEqualTo(Main.DONE);
      assertThat(again.messages).as("%s", followed).doesNotContain(input.phrase());
    }
  }

  @ParameterizedTest
  @EnumSource(Remedy.class)
  void everyPlaceThatGivesARemedyHasACase(Remedy remedy) {
    long places =
        CLASSES.get(Remedy.class).getField(remedy.name()).getAccessesToSelf().stream()
            .filter(access -> !access.getOriginOwner().isEquivalentTo(Remedy.class))
            .count();
    long messages =
        cases().filter(c -> c.remedies().contains(remedy)).map(Case::phrase).distinct().count();
    assertThat(places).isPositive().isLessThanOrEqualTo(messages);
  }

  @Test
  void theReadersAdviseThroughRemediesAlone() throws IOException {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Remedy.class)
        .should()
        .callConstructor(Advice.class, String.class, String.class, String.class)
        .check(CLASSES);
    for (var reader : CLASSES) {
      try (var bytes = reader.getSource().orElseThrow().getUri().toURL().openStream()) {
        assertThat(
                Pattern.compile(" --[a-z]+")
                    .matcher(new String(bytes.readAllBytes(), ISO_8859_1))
                    .results()
                    .map(found -> found.group()))
            .as("flags in the text of %s", reader.getSimpleName())
            .isEmpty();
      }
    }
  }

  /** The arguments with the advised flag, which replaces any earlier value of it. */
  private static List<String> follow(
      List<String> given, Remedy remedy, String messages, String choice) {
    Matcher typed =
        Pattern.compile(Pattern.quote(remedy.advice().purpose()) + TYPED).matcher(messages);
    assertThat(typed.find()).as("%s in %s", remedy, messages).isTrue();
    String flag = typed.group(1);
    List<String> arguments = new ArrayList<>(given);
    int earlier = arguments.indexOf(flag);
    if (typed.group(2) == null) {
      assertThat(earlier).as("what the user has just done").isNegative();
      arguments.add(flag);
      return arguments;
    }
    String value =
        choice.isEmpty() ? typed.group(2).replaceAll("'([^']*)'|\\\\(')", "$1$2") : choice;
    if (earlier >= 0) {
      assertThat(arguments.remove(earlier + 1))
          .as("what the user has just done")
          .isNotEqualTo(value);
      arguments.remove(earlier);
    }
    arguments.add(flag + "=" + value);
    return arguments;
  }

  private Run run(List<String> arguments) {
    List<String> words = new ArrayList<>(List.of("fit", "--nu=1", "--lambda=1"));
    arguments.forEach(w -> words.add(w.matches("[AB]") ? folder.resolve(w).toString() : w));
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new StringWriter(), err, false, System::nanoTime);
    int exit = Main.run(terminal, words.toArray(String[]::new));
    return new Run(exit, err.toString());
  }
}
