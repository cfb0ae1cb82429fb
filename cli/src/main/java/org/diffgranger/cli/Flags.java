package org.diffgranger.cli;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Words the library's advice as the flags of one command. Advice that the command has no flag for,
 * that the user has just followed, or that another of the user's flags rules out, is left out.
 *
 * @param command as it was parsed
 * @param spelling how an option is typed with a value, which is empty if the user has to choose
 */
record Flags(CommandSpec command, BiFunction<OptionSpec, String, String> spelling) {
  Flags(CommandSpec command) {
    this(command, Flags::typed);
  }

  /** The warning with its advice as flags. One that is already so worded stays as it is. */
  Warning reword(Warning warning) {
    String finding = warning.reworded(advice -> "").message();
    if (finding.equals(warning.message())) {
      return warning;
    }
    // Taking differences of logarithms is taking differences, so it cannot end a trend that is
    // left.
    List<Advice> useful =
        warning.advice().stream()
            .filter(
                it ->
                    isUseful(it)
                        && !(it.value().equals("diff") && wasGiven("--transform", "logdiff")))
            .toList();
    return new Warning(
        warning.code(), finding.stripTrailing() + sentences(useful), warning.figures(), useful);
  }

  String message(InvalidInputException error) {
    return error.problem() + sentences(error.advice().stream().filter(this::isUseful).toList());
  }

  /** Empty for advice that is left out. */
  String sentence(Advice advice) {
    if (!isUseful(advice)) {
      return "";
    }
    OptionSpec option = command.findOption(flag(advice));
    return advice.purpose() + ", use " + spelling.apply(option, advice.value()) + ".";
  }

  private boolean isUseful(Advice advice) {
    return command.findOption(flag(advice)) != null
        && !wasGiven(flag(advice), advice.value())
        && !wasGiven("--no-" + advice.setting(), "")
        && !(advice.setting().equals("fdr") && rulesOutTests());
  }

  private boolean rulesOutTests() {
    return Stream.of("--stability", "--nu", "--lambda", "--eta")
        .map(command::findOption)
        .anyMatch(option -> option != null && !option.originalStringValues().isEmpty());
  }

  private boolean wasGiven(String flag, String value) {
    OptionSpec option = command.findOption(flag);
    if (option == null) {
      return false;
    }
    return option.arity().max() == 0
        ? Boolean.TRUE.equals(option.getValue())
        : option.originalStringValues().stream().anyMatch(value::equalsIgnoreCase);
  }

  private String sentences(List<Advice> advice) {
    return advice.stream().map(one -> " " + sentence(one)).collect(Collectors.joining());
  }

  /** The flag as it is typed in a shell, with a placeholder where the user has to choose. */
  private static String typed(OptionSpec option, String value) {
    String flag = option.longestName();
    if (option.arity().max() == 0) {
      return flag;
    }
    if (value.isEmpty()) {
      return flag + " " + option.paramLabel();
    }
    return flag + (value.startsWith("-") ? "=" : " ") + Text.shellCommand(List.of(value));
  }

  private static String flag(Advice advice) {
    return "--" + advice.setting();
  }
}
