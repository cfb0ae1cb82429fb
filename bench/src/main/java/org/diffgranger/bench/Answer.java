package org.diffgranger.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.diffgranger.NoSolutionException;

/** What the latest call of a benchmark found. It is checked and worded after the clock stops. */
public final class Answer {
  private static final AtomicReference<Supplier<String>> LATEST = new AtomicReference<>(() -> "");

  private Answer() {}

  /**
   * Returns the answer in a few words, and forgets it.
   *
   * @throws IllegalStateException if the referee rejects it
   */
  public static String take() {
    return LATEST.getAndSet(() -> "").get();
  }

  /** Three significant digits, in any locale. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  static void give(Supplier<String> checkedWords) {
    LATEST.set(checkedWords);
  }

  static String words(NoSolutionException verdict) {
    return verdict.reason() == NoSolutionException.Reason.UNBOUNDED
        ? "no minimum"
        : "no convergence";
  }
}
