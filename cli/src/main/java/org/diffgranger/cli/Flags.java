package org.diffgranger.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Words the library's advice as the flags of one command. Advice that the command has no flag for,
 * or that the user has just followed, is left out.
 *
 * @param command as it was parsed
 */
record Flags(CommandSpec command) {
  /** The warning with its advice as flags. One that is already so worded stays as it is. */
  Warning reword(Warning warning) {
    String finding = warning.reworded(advice -> "").message();
    if (finding.equals(warning.message())) {
      return warning;
    }
    List<Advice> useful = useful(warning.advice());
    return new Warning(
        warning.code(), finding.stripTrailing() + sentences(useful), warning.figures(), useful);
  }

  String message(InvalidInputException error) {
    return error.problem() + sentences(useful(error.advice()));
  }

  private List<Advice> useful(List<Advice> advice) {
    return advice.stream()
        .filter(one -> command.findOption(flag(one)) != null && !isFollowed(one))
        .toList();
  }

  private boolean isFollowed(Advice advice) {
    OptionSpec option = command.findOption(flag(advice));
    List<String> given = option.originalStringValues();
    if (option.arity().max() == 0) {
      return Boolean.TRUE.equals(option.getValue());
    }
    // Whoever takes differences of logarithms takes differences.
    boolean implied = advice.value().equals("diff") && given.contains("logdiff");
    return implied || given.stream().anyMatch(advice.value()::equalsIgnoreCase);
  }

  private String sentences(List<Advice> advice) {
    return advice.stream()
        .map(one -> " " + one.purpose() + ", use " + typed(one) + ".")
        .collect(Collectors.joining());
  }

  /** The flag as it is typed in a shell, with a placeholder where the user has to choose. */
  private String typed(Advice advice) {
    OptionSpec option = command.findOption(flag(advice));
    if (option.arity().max() == 0) {
      return flag(advice);
    }
    if (advice.value().isEmpty()) {
      return flag(advice) + " " + option.paramLabel();
    }
    String joint = advice.value().startsWith("-") ? "=" : " ";
    return flag(advice) + joint + Text.shellCommand(List.of(advice.value()));
  }

  private static String flag(Advice advice) {
    return "--" + advice.setting();
  }
}
