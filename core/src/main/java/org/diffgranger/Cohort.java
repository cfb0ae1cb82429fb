package org.diffgranger;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * The recordings of a study, each with its person and one of two labels. If people have both labels
 * the design is paired, and otherwise it compares two groups. Several recordings of one person with
 * one label count as one. If the recordings also have {@linkplain Recording#inState states}, two
 * groups are compared in how they change from one state to the other. {@link CohortTests#run}
 * checks all this, and lists every problem.
 *
 * @param first the label of the first side; changes are first minus second
 * @param second the label of the second side
 * @param recordings in any order
 */
public record Cohort(String first, String second, List<Recording> recordings) {
  /**
   * Copies the list.
   *
   * @param first the label of the first side
   * @param second the label of the second side
   * @param recordings in any order
   * @throws InvalidInputException if the two labels are the same
   */
  public Cohort {
    if (first.equals(second)) {
      throw new InvalidInputException("Both sides have the label \"" + first + "\".");
    }
    recordings = List.copyOf(recordings);
  }

  /** One recording, with what is known of it. It is immutable. */
  public static final class Recording {
    private final String name;
    private final String subject;
    private final String label;
    private final Supplier<Series> source;
    private final Map<String, Object> covariates;
    private final String state;
    private final Supplier<IntUnaryOperator> sourceRows;

    private Recording(
        String name,
        String subject,
        String label,
        Supplier<Series> source,
        Map<String, Object> covariates,
        String state,
        Supplier<IntUnaryOperator> sourceRows) {
      this.name = Objects.requireNonNull(name);
      this.subject = Objects.requireNonNull(subject);
      this.label = Objects.requireNonNull(label);
      this.source = Objects.requireNonNull(source);
      this.covariates = Map.copyOf(covariates);
      this.state = Objects.requireNonNull(state);
      this.sourceRows = Objects.requireNonNull(sourceRows);
    }

    /**
     * Describes a recording that is in memory.
     *
     * @param subject who was recorded
     * @param label the person's group, or the state that they were in
     * @param series the data; channels are matched by name across the cohort
     * @return the recording
     */
    public static Recording of(String subject, String label, Series series) {
      Objects.requireNonNull(series);
      return lazy(subject, label, () -> series);
    }

    /**
     * Describes a recording that is loaded when it is needed, so that a cohort need not fit in
     * memory.
     *
     * @param subject who was recorded
     * @param label the person's group, or the state that they were in
     * @param source called several times, from any thread. It gives the same data each time, or
     *     throws an {@link InvalidInputException} that says what is wrong with the recording
     * @return the recording
     */
    public static Recording lazy(String subject, String label, Supplier<Series> source) {
      return new Recording(
          subject + " (" + label + ")",
          subject,
          label,
          source,
          Map.of(),
          "",
          IntUnaryOperator::identity);
    }

    /**
     * Sets what messages call the recording.
     *
     * @param name such as its file; the subject and the label by default
     * @return a recording with this name
     */
    public Recording named(String name) {
      return new Recording(name, subject, label, source, covariates, state, sourceRows);
    }

    /**
     * Sets the state in a study of two groups, whose people were each recorded in two states. The
     * label is then the person's group.
     *
     * @param state such as {@code before}; {@link CohortTests#within} orders the two
     * @return a recording in this state
     */
    public Recording inState(String state) {
      return new Recording(name, subject, label, source, covariates, state, sourceRows);
    }

    /**
     * Lets warnings name the rows of the file that the series was cut from.
     *
     * @param sourceRows gives each row's place in that file, both counted from 0. It is called only
     *     if a warning needs it, from any thread
     * @return a recording with these places
     */
    public Recording locatedBy(Supplier<IntUnaryOperator> sourceRows) {
      return new Recording(name, subject, label, source, covariates, state, sourceRows);
    }

    /**
     * Sets a numeric covariate.
     *
     * @param covariate its name, such as {@code age}
     * @param value NaN counts as missing
     * @return a recording with this value
     */
    public Recording with(String covariate, double value) {
      return withValue(covariate, value);
    }

    /**
     * Sets a categorical covariate.
     *
     * @param covariate its name, such as {@code site}
     * @param category the recording's category
     * @return a recording with this value
     */
    public Recording with(String covariate, String category) {
      return withValue(covariate, category);
    }

    /** {@return what messages call the recording} */
    public String name() {
      return name;
    }

    /** {@return who was recorded} */
    public String subject() {
      return subject;
    }

    /** {@return the person's group, or the state that they were in} */
    public String label() {
      return label;
    }

    /** {@return the state that was set by {@link #inState}} */
    public Optional<String> state() {
      return Optional.of(state).filter(text -> !text.isBlank());
    }

    /** {@return the data, which a lazy recording loads anew} */
    public Series series() {
      return source.get();
    }

    /** {@return each covariate's value: a {@link Double} or a {@link String}} */
    public Map<String, Object> covariates() {
      return covariates;
    }

    Supplier<IntUnaryOperator> sourceRows() {
      return sourceRows;
    }

    private Recording withValue(String covariate, Object value) {
      Map<String, Object> changed = new HashMap<>(covariates);
      changed.put(covariate, value);
      return new Recording(name, subject, label, source, changed, state, sourceRows);
    }
  }
}
