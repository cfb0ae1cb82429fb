package org.diffgranger.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.display.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options as the keywords of a Python function, and back. */
record Keywords(CommandSpec command) {
  /** A result's methods do what these do. */
  private static final Set<String> NOT_KEYWORDS = Set.of("--help", "--out", "--format");

  /** A flag within a sentence, with the placeholder that may follow it. */
  private static final Pattern FLAG =
      Pattern.compile(
          "'(--[a-z-]+)(?:=[^']*)?'(?: \\([^)]+\\))?|(?<![\\w-])(--[a-z-]+)( [A-Z]{3,}\\b)?");

  List<String> names() {
    return command.options().stream()
        .map(OptionSpec::longestName)
        .filter(flag -> !NOT_KEYWORDS.contains(flag) && !flag.startsWith("--no-"))
        .map(Keywords::keyword)
        .sorted()
        .toList();
  }

  /** Each keyword has the items of its value, as Python prints them. */
  List<String> words(Map<String, String[]> keywords) {
    List<String> words = new ArrayList<>();
    keywords.forEach((keyword, items) -> words.addAll(words(keyword, List.of(items))));
    return words;
  }

  private List<String> words(String keyword, List<String> items) {
    if (!names().contains(keyword)) {
      throw new InvalidInputException(
          "There is no keyword " + keyword + ". There are " + Text.series(names(), "and") + ".");
    }
    String flag = "--" + keyword.replaceFirst("_$", "").replace('_', '-');
    OptionSpec option = command.findOption(flag);
    String value = String.join(",", items);
    if (option.isMultiValue()) {
      return items.stream().map(item -> flag + "=" + item).toList();
    }
    boolean on = value.equals("True");
    boolean truth = on || value.equals("False");
    if (option.arity().max() > 0) {
      boolean answer = truth && option.type() == FormatOptions.Answer.class;
      return List.of(flag + "=" + (answer ? (on ? "yes" : "no") : value));
    }
    if (!truth) {
      throw new InvalidInputException(keyword + ": Give True or False, not '" + value + "'.");
    }
    String chosen = on ? flag : "--no-" + flag.substring(2);
    return command.findOption(chosen) == null ? List.of() : List.of(chosen);
  }

  /** An option as it is typed in a call, with a placeholder where the user has to choose. */
  static String typed(OptionSpec option, String value) {
    String flag = option.longestName();
    if (option.arity().max() == 0) {
      return keyword(flag.replace("--no-", "--")) + (flag.startsWith("--no-") ? "=False" : "=True");
    }
    return keyword(flag) + "=" + (value.isEmpty() ? option.paramLabel() : literal(value));
  }

  /** The call that does what these words after {@code diffgranger fit FILE} do. */
  String call(List<String> words) {
    List<String> arguments = new ArrayList<>(List.of("data"));
    Map<OptionSpec, String> values = new LinkedHashMap<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String[] parts = rest.next().split("=", 2);
      OptionSpec option = command.findOption(parts[0]);
      String value = parts.length > 1 ? parts[1] : option.arity().max() == 0 ? "" : rest.next();
      values.merge(option, value, (earlier, later) -> earlier + "," + later);
    }
    values.forEach((option, value) -> arguments.add(typed(option, value)));
    return arguments.stream().collect(Collectors.joining(", ", "diffgranger.compare(", ")"));
  }

  /** Rewrites the flags that the parser or a command has put into a sentence. */
  String reword(String message) {
    return FLAG.matcher(message)
        .replaceAll(
            found -> {
              String flag = Optional.ofNullable(found.group(1)).orElse(found.group(2));
              return Matcher.quoteReplacement(reworded(flag, found.group(3)).orElse(found.group()));
            });
  }

  private Optional<String> reworded(String flag, @Nullable String placeholder) {
    return Optional.ofNullable(command.findOption(flag))
        .map(
            option ->
                option.arity().max() == 0
                    ? typed(option, "")
                    : keyword(flag) + (placeholder == null ? "" : "=" + placeholder.strip()));
  }

  private static String keyword(String flag) {
    return flag.equals("--lambda") ? "lambda_" : flag.substring(2).replace('-', '_');
  }

  private static String literal(String value) {
    return value.matches("-?(0|[1-9]\\d*)(\\.\\d*[1-9])?")
        ? value
        : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
