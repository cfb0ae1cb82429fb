package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.Advice;
import org.diffgranger.internal.common.Smoothness;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/** Finds a table whose channels are in its rows. More channels than rows alone is no sign. */
final class TableOrientation {
  private static final int FEWEST_TIMES = 12;

  private final Table table;
  private final List<Column> channels;

  /** The rows of the first segment. */
  private final int n;

  private final int d;

  /** What was seen, and whether it leaves no doubt. */
  private record Sign(String seen, boolean plain) {}

  private TableOrientation(Table table, List<Column> channels) {
    int end = table.breaks().nextSetBit(1);
    this.table = table;
    this.channels = channels;
    this.n = end < 0 ? table.rows() : Math.min(end, table.rows());
    this.d = channels.size();
  }

  /**
   * Refuses a table that is plainly transposed, and warns of one that may be. The checks of a
   * series see what is left: named channels, and a table that was transposed in error.
   *
   * @param transposed what the user has said, if anything
   */
  static void check(Table table, @Nullable Boolean transposed, Remarks remarks) {
    List<Column> numbers =
        table.columns().stream()
            .filter(c -> c.kind() == Column.Kind.NUMBER && c.covers(table.rows()))
            .toList();
    TableOrientation orientation = new TableOrientation(table, numbers);
    Sign sign = Boolean.FALSE.equals(transposed) ? null : orientation.sign();
    if (sign == null) {
      return;
    }
    String finding =
        Phrases.format(
            "%s: it has %s for %d channels%s. Each row must be one time.",
            transposed == null ? "it looks transposed" : "it seems to need no transposing",
            Phrases.count(orientation.n, "row"),
            orientation.d,
            sign.seen.isEmpty() ? "" : ", and " + sign.seen);
    List<Advice> advice =
        transposed == null
            ? List.of(Remedy.TRANSPOSE.advice(), Remedy.DO_NOT_TRANSPOSE.advice())
            : List.of();
    boolean whole = orientation.n == table.rows();
    if (whole && ((sign.plain && transposed == null) || orientation.isFarTooWide())) {
      throw Phrases.invalid(table.file(), advice, "%s", finding);
    }
    if (transposed == null) {
      remarks.warn("transposed", table.file(), advice, "%s", finding);
    }
  }

  private @Nullable Sign sign() {
    if (d >= FEWEST_TIMES && namesAreTimes()) {
      return new Sign("its columns are named like times", true);
    }
    if (d <= n || d < FEWEST_TIMES) {
      return null;
    }
    boolean numbered = channels.stream().allMatch(c -> c.name().matches("(\\D{0,7}[\\d.]+)?"));
    if (numbered && new Steps(row(0), d).isEven(FEWEST_TIMES - 1)) {
      return new Sign("its first row steps evenly, like a time", true);
    }
    if (!table.named() && d >= 3L * n && table.columns().get(0).labels().size() == n) {
      return new Sign("its rows have names while its columns have none", true);
    }
    double down = Smoothness.of(d, c -> Arrays.copyOf(channels.get(c).values(), n));
    double across = Smoothness.of(n, this::row);
    boolean smoother = numbered && across > 0.3 + 2 / Math.sqrt(d) && across > down + 0.1;
    boolean wide =
        (n <= Smoothness.FEW_ROWS && d >= 10L * n && down < 0.2)
            || (d >= 500 && d >= 15L * n && (down < 0.2 || across > 0.5));
    boolean tooWide = numbered && n == table.rows() && (wide || isFarTooWide());
    if (smoother) {
      return new Sign(
          "is smoother along its rows than down its columns", tooWide || across > down + 0.3);
    }
    return tooWide ? new Sign("", true) : null;
  }

  /** Such a fit would run for minutes, and could find nothing. */
  private boolean isFarTooWide() {
    return d >= 1000 && d >= 50L * n;
  }

  /** Dates, years, or on a wide table even steps that do not merely number the columns. */
  private boolean namesAreTimes() {
    if (channels.stream().allMatch(c -> isDate(c.name()))) {
      return true;
    }
    if (!channels.stream().allMatch(c -> c.name().matches("-?\\d{1,15}(\\.\\d{1,20})?"))) {
      return false;
    }
    double[] names = channels.stream().mapToDouble(c -> Double.parseDouble(c.name())).toArray();
    Steps steps = new Steps(names, d);
    return steps.isEven(FEWEST_TIMES - 1)
        && (Calendars.areYears(names, d) || (d > n && steps.usual() != 1));
  }

  private static boolean isDate(String name) {
    return TimePeriod.parse(name, true) != null || TimePeriod.parse(name, false) != null;
  }

  private double[] row(int index) {
    return channels.stream().mapToDouble(column -> column.values()[index]).toArray();
  }
}
