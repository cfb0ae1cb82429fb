package org.diffgranger;

import java.util.List;
import org.diffgranger.internal.cohort.CohortFitter;
import org.diffgranger.internal.cohort.CohortSettings;
import org.diffgranger.internal.cohort.Entry;

/**
 * Finds the directed influences whose mean over people differs between two groups, or between two
 * states of the same people. Each person has a network of their own, which is estimated without the
 * labels; each coefficient is then tested across people.
 *
 * <pre>{@code
 * CohortResult result = CohortTests.atRate(0.1).lags(3).adjust(List.of("age")).run(cohort);
 * }</pre>
 *
 * <p>Each setting returns new tests, and throws {@link InvalidInputException} if its value is out
 * of range. The error control is checked by simulation, not proved.
 */
public final class CohortTests {
  private final CohortSettings settings;
  private final RunOptions options;

  private CohortTests(CohortSettings settings, RunOptions options) {
    this.settings = settings;
    this.options = options;
  }

  /**
   * Starts from the defaults: one lag, no covariates and no permutations, on all cores.
   *
   * @param rate the false discovery rate, above 0 and below 1
   * @return the tests
   */
  public static CohortTests atRate(double rate) {
    return new CohortTests(CohortSettings.atRate(rate), RunOptions.defaults());
  }

  /**
   * Sets the VAR order. A recording may have fewer rows than channels × lags.
   *
   * @param lags at least 1; 1 by default
   * @return tests with this setting
   */
  public CohortTests lags(int lags) {
    return with(settings.withLags(lags));
  }

  /**
   * Tests the pairs at {@linkplain CohortResult#pairOrders() several orders} at once, and chooses
   * the order of the edges without looking at the labels.
   *
   * @return tests with this setting
   */
  public CohortTests autoLags() {
    return with(settings.withAutoLags());
  }

  /**
   * Orders the two {@linkplain Cohort.Recording#inState states} in which everyone in two groups was
   * recorded. Each person's first state minus their second is then compared between the groups. By
   * default the states are taken in the order of the recordings, if these have any.
   *
   * @param first one state, such as {@code after}
   * @param second the state that is subtracted
   * @return tests with this setting
   */
  public CohortTests within(String first, String second) {
    return with(settings.withStates(first, second));
  }

  /**
   * Sets what becomes of the average over each recording's own trials. Once a response is clear in
   * one recording, {@link Evoked#AUTO} also takes it out of all that have at least ten trials.
   *
   * @param choice {@link Evoked#AUTO} by default
   * @return tests with this setting
   */
  public CohortTests evoked(Evoked choice) {
    return with(settings.withEvoked(choice));
  }

  /**
   * Adjusts for covariates, which every recording must have.
   *
   * @param covariates their names; none by default
   * @return tests with this setting
   */
  public CohortTests adjust(List<String> covariates) {
    return with(settings.withCovariates(covariates));
  }

  /**
   * Tests each pair's change of gain in these bands too. That needs a sampling rate, and at least
   * two lags.
   *
   * @param bands with distinct names; none by default
   * @return tests with this setting
   */
  public CohortTests bands(List<Band> bands) {
    return with(settings.withBands(bands));
  }

  /**
   * Adds {@linkplain CohortResult.FamilyWise family-wise p-values}. Everyone's network is then held
   * in memory.
   *
   * @param count how many relabellings to draw, from 1 to a million
   * @return tests with this setting
   */
  public CohortTests permutations(int count) {
    return with(settings.withPermutations(count));
  }

  /**
   * Seeds the permutations.
   *
   * @param seed 0 by default
   * @return tests with this setting
   */
  public CohortTests seed(long seed) {
    return with(settings.withSeed(seed));
  }

  /**
   * Sets for how many of the leading edges, and of the leading band changes, each {@linkplain
   * CohortResult.Person person} has a value.
   *
   * @param findings at least 0; 100 by default. With 0, a large cohort is read once less
   * @return tests with this setting
   */
  public CohortTests leading(int findings) {
    return with(settings.withLeading(findings));
  }

  /**
   * Sets the number of threads, which does not change the result.
   *
   * @param threads at least 1; all cores by default
   * @return tests with this setting
   */
  public CohortTests threads(int threads) {
    return new CohortTests(settings, options.withThreads(threads));
  }

  /**
   * Reports progress.
   *
   * @param listener the receiver
   * @return tests with this setting
   */
  public CohortTests progress(ProgressListener listener) {
    return new CohortTests(settings, options.withListener(listener));
  }

  /**
   * Checks that the settings go together, as a run does first. It loads no native library.
   *
   * @return these tests
   * @throws InvalidInputException if there are bands, but only one lag
   */
  public CohortTests validate() {
    settings.requireConsistent();
    return this;
  }

  /**
   * Tests a cohort.
   *
   * @param cohort the recordings
   * @return what differs
   * @throws InvalidInputException after one look at every recording, with a line for each problem
   *     of the design or the data; or if the work cannot fit in memory
   * @throws NativeLibraryException if the native libraries will not load
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays
   *     set
   */
  public CohortResult run(Cohort cohort) {
    validate();
    List<Entry> entries = cohort.recordings().stream().map(CohortTests::entry).toList();
    return CohortFitter.run(
        entries, List.of(cohort.first(), cohort.second()), settings, options.workers());
  }

  private static Entry entry(Cohort.Recording recording) {
    String unnamed = recording.subject() + " (" + recording.label();
    return new Entry(
        recording
            .state()
            .filter(state -> recording.name().equals(unnamed + ")"))
            .map(state -> unnamed + ", " + state + ")")
            .orElse(recording.name()),
        recording.subject(),
        recording.label(),
        recording.state().orElse(""),
        recording.covariates(),
        recording.sourceRows(),
        () -> {
          Series series = recording.series();
          return new Entry.Signal(series.data(), series.channels(), series.samplingRate());
        });
  }

  private CohortTests with(CohortSettings changed) {
    return new CohortTests(changed, options);
  }
}
