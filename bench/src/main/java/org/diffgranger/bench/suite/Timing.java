package org.diffgranger.bench.suite;

import static org.diffgranger.bench.Answer.number;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * One contender's result on one workload, in milliseconds.
 *
 * @param first the first call, or the limit that it ran into
 * @param iterations the warm ones; none if it ran only once
 * @param megabytes allocated on the Java heap by one call
 * @param answer what it found
 */
record Timing(
    Ending ending, double first, List<Double> iterations, double megabytes, String answer) {
  static final Timing FAILED = new Timing(Ending.FAILED, 0, List.of(), 0, "failed");
  static final Timing ABSENT = new Timing(Ending.ABSENT, 0, List.of(), 0, "not run");

  /** How a measurement ended. */
  enum Ending {
    FINISHED,
    STOPPED,
    FAILED,
    ABSENT
  }

  /** From lines of {@code name=value}, as {@link Trial} and the peers' scripts print them. */
  static Timing parse(String output) {
    Map<String, String> fields =
        output
            .lines()
            .map(line -> line.strip().split("=", 2))
            .filter(field -> field.length == 2)
            .collect(Collectors.toMap(field -> field[0], field -> field[1], (a, b) -> b));
    String limit = fields.get("limit");
    if (limit != null) {
      return new Timing(Ending.STOPPED, 1000 * Double.parseDouble(limit), List.of(), 0, "stopped");
    }
    String first = fields.get("first");
    return first == null
        ? FAILED
        : new Timing(
            Ending.FINISHED,
            Double.parseDouble(first),
            Arrays.stream(fields.getOrDefault("iterations", "").split(" "))
                .filter(word -> !word.isEmpty())
                .map(Double::valueOf)
                .toList(),
            Double.parseDouble(fields.getOrDefault("megabytes", "0")),
            fields.getOrDefault("answer", ""));
  }

  static String duration(double milliseconds) {
    return milliseconds < 1000 ? number(milliseconds) + " ms" : number(milliseconds / 1000) + " s";
  }

  boolean finished() {
    return ending == Ending.FINISHED;
  }

  /** The median warm time, or else that of the only call. */
  double milliseconds() {
    return iterations.isEmpty()
        ? first
        : new Median().evaluate(iterations.stream().mapToDouble(x -> x).toArray());
  }

  /** The first call alone, to be compared with other first calls. */
  Timing firstCall() {
    return new Timing(ending, first, List.of(first), megabytes, answer);
  }

  /** Such as "85 ms", "12 s †" for a single call, or "> 25 s". */
  String time() {
    return switch (ending) {
      case FINISHED -> duration(milliseconds()) + (iterations.isEmpty() ? " †" : "");
      case STOPPED -> "> " + duration(first);
      case FAILED, ABSENT -> answer;
    };
  }

  /** Such as "12×" or "> 40×", or nothing if either has no time. */
  String ratioTo(Timing other) {
    if (!other.finished() || ending == Ending.FAILED || ending == Ending.ABSENT) {
      return "";
    }
    return (finished() ? "" : "> ") + number(milliseconds() / other.milliseconds()) + "×";
  }

  /** The time, and in brackets as a multiple of another's. */
  String against(Timing other) {
    String ratio = ratioTo(other);
    return ratio.isEmpty() ? time() : time() + " (" + ratio + ")";
  }
}
