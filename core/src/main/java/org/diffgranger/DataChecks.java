package org.diffgranger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.diffgranger.internal.check.Inspection;
import org.diffgranger.internal.check.Sparsity;
import org.diffgranger.internal.check.Subject;

/**
 * Looks for what would mislead a fit: spikes, flat stretches, copied or dependent channels, trends,
 * oversampling and a transposed matrix; and, after the fit, too few lags and a change that is not
 * sparse. The checks change no data, and a fit does not run them.
 *
 * <pre>{@code
 * DataChecks checks = DataChecks.of(before, after);
 * List<Warning> aboutData = checks.warnings();
 * List<Warning> aboutFit = checks.forFit(DiffGranger.direct().fit(before, after));
 * }</pre>
 *
 * <p>An instance is immutable and safe to share.
 */
public final class DataChecks {
  private final Inspection inspection;

  /**
   * Where a series came from, so that a warning can point there.
   *
   * @param name what a warning calls the series
   * @param source what it calls the recording that the series was cut from. Series with one source
   *     share their warnings about rows
   * @param sourceRow gives each row's place in that recording, both counted from 0
   */
  public record Origin(String name, String source, IntUnaryOperator sourceRow) {}

  private DataChecks(Inspection inspection) {
    this.inspection = inspection;
  }

  /**
   * Checks one series.
   *
   * @param series any series
   * @return the outcome
   */
  public static DataChecks of(Series series) {
    return of(List.of(series), List.of(whole("The series")));
  }

  /**
   * Checks the two series of a fit.
   *
   * @param first the first series
   * @param second the second series
   * @return the outcome
   */
  public static DataChecks of(Series first, Series second) {
    return of(
        List.of(first, second), List.of(whole("The first series"), whole("The second series")));
  }

  /**
   * Checks series that were cut from recordings.
   *
   * @param series the series of one analysis, at least one
   * @param origins one for each of them
   * @return the outcome
   * @throws InvalidInputException if the lists are empty or differ in length
   */
  public static DataChecks of(List<Series> series, List<Origin> origins) {
    if (series.isEmpty() || series.size() != origins.size()) {
      throw new InvalidInputException(
          "The checks need at least one series and an origin for each, but have "
              + series.size()
              + " and "
              + origins.size()
              + ".");
    }
    List<Subject> subjects = new ArrayList<>();
    for (Series each : series) {
      Origin origin = origins.get(subjects.size());
      subjects.add(
          new Subject(
              each.data(),
              each.channels(),
              each.samplingRate(),
              origin.name(),
              origin.source(),
              origin.sourceRow()));
    }
    return new DataChecks(new Inspection(subjects));
  }

  /** {@return the faults found in the data, each with its place, its figures and any advice} */
  public List<Warning> warnings() {
    return inspection.warnings();
  }

  /**
   * Asks whether least-squares residuals at an order call for a higher one.
   *
   * @param lags the order, at least 1
   * @return a warning if they do
   * @throws InvalidInputException if the order is less than 1
   */
  public List<Warning> forLags(int lags) {
    if (lags < 1) {
      throw new InvalidInputException("lags must be at least 1, but is " + lags + ".");
    }
    return inspection.forLags(lags, false);
  }

  /**
   * Runs the checks that need a fit: whether its order is high enough, and its change sparse.
   *
   * @param fit a fit of the series that were checked
   * @return warnings that are neither among {@link #warnings()} nor the fit's own
   */
  public List<Warning> forFit(Fit fit) {
    Settings settings = fit.settings();
    List<Warning> found =
        new ArrayList<>(inspection.forLags(fit.lags(), settings.lags().isEmpty()));
    Sparsity sparsity = new Sparsity(fit.channels().size());
    fit.edges().forEach(edge -> sparsity.add(edge.from(), edge.to()));
    fit.tests()
        .ifPresent(tests -> tests.pairs().forEach(pair -> sparsity.add(pair.from(), pair.to())));
    boolean lenient =
        settings.tuning() == Tuning.ABIC && settings.lambda().isEmpty() && settings.eta().isEmpty();
    Advice stricter = new Advice("For a criterion that keeps fewer chance edges", "tuning", "ebic");
    sparsity.check(lenient ? List.of(stricter) : List.of()).ifPresent(found::add);
    return List.copyOf(found);
  }

  private static Origin whole(String name) {
    return new Origin(name, name, IntUnaryOperator.identity());
  }
}
