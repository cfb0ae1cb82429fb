package org.diffgranger.internal.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.diffgranger.CohortResult;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.simulate.Population;
import org.junit.jupiter.api.Test;

/** A cohort that is too large to keep between passes. */
class StreamingTest {
  private static final int PEOPLE = 70;
  private static final List<String> LABELS = List.of("a", "b");
  private static final Population POPULATION =
      Population.draw(3, 1, 2, 0.3, new SplittableRandom(1));

  private final AtomicIntegerArray reads = new AtomicIntegerArray(PEOPLE);

  @Test
  void readingAgainGivesTheSameResult() {
    CohortResult kept = run(1e9, person -> person);
    assertThat(reads.get(PEOPLE - 1)).isEqualTo(1);
    assertThat(kept.people().get(0).edgeValues()).isNotEmpty();
    assertThat(run(270, person -> person)).isEqualTo(kept);
    assertThat(reads.get(5)).isEqualTo(2);
    assertThat(reads.get(PEOPLE - 1)).isEqualTo(5);
  }

  @Test
  void refusesARecordingThatChangesBetweenPasses() {
    assertThatThrownBy(() -> run(0, person -> person == 9 ? 100 + reads.get(9) : person))
        .hasMessage("file 9 changed while the cohort was tested.");
  }

  private CohortResult run(double store, IntUnaryOperator seeds) {
    List<Entry> entries =
        IntStream.range(0, PEOPLE)
            .mapToObj(
                s ->
                    new Entry(
                        "file " + s,
                        "s" + s,
                        LABELS.get(s % 2),
                        "",
                        Map.of(),
                        IntUnaryOperator::identity,
                        () -> read(s, seeds.applyAsInt(s))))
            .toList();
    return CohortFitter.run(entries, LABELS, CohortSettings.atRate(0.1), store, Workers.of(2));
  }

  private Entry.Signal read(int person, int seed) {
    reads.incrementAndGet(person);
    double[][] network = POPULATION.onSide(POPULATION.shared(), person % 2);
    double[][] rows = Population.record(network, 50, new SplittableRandom(seed));
    return new Entry.Signal(
        new SeriesData(Dense.transpose(rows), new int[] {50}),
        List.of("x", "y", "z"),
        OptionalDouble.empty());
  }
}
