package org.diffgranger.io.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Remarks;

/**
 * Finds the event that each epoch of an EEGLAB dataset was cut by.
 *
 * <p>EEGLAB numbers epochs from 1, and each event lies inside the epoch that it names. MNE's export
 * does neither. Its own events keep their latencies in the continuous recording, and their numbers
 * from 0 with gaps for dropped epochs, so only their order holds. Among them are copies of the
 * annotations, which do lie inside the epochs that they name, and events called "dummy".
 */
final class EpochEvents {
  private final int epochs;
  private final long times;
  private final double zero;
  private final List<Variable> events;

  /** For each number that events state, the one that is likeliest to be MNE's own. */
  private final NavigableMap<Double, Variable> byNumber = new TreeMap<>();

  private final boolean exported;

  /** {@code zero} is the row of an epoch's time zero. */
  EpochEvents(List<Variable> all, int epochs, long times, double zero) {
    this.epochs = epochs;
    this.times = times;
    this.zero = zero;
    events =
        all.stream()
            .filter(
                event ->
                    !type(event).equals("dummy") || (number(event) >= 1 && number(event) <= epochs))
            .toList();
    Map<List<Double>, Long> copies =
        events.stream().collect(Collectors.groupingBy(EpochEvents::place, Collectors.counting()));
    Comparator<Variable> likelier =
        Comparator.comparing(this::liesInside)
            .thenComparing(event -> !Marker.isEvent(type(event)))
            .thenComparing(event -> -copies.getOrDefault(place(event), 0L))
            .thenComparingDouble(event -> distance(event, epochByLatency(event)));
    events.stream()
        .filter(event -> Double.isFinite(number(event)))
        .forEach(event -> byNumber.merge(number(event), event, BinaryOperator.minBy(likelier)));
    exported =
        byNumber.containsKey(0.0)
            || 2 * byNumber.values().stream().filter(this::liesInside).count() < byNumber.size();
  }

  /** The bad spans and boundaries inside the epochs. In an export, their latencies mean nothing. */
  Stream<Variable> verdicts() {
    return events.stream()
        .filter(event -> !exported && !Marker.isEvent(type(event)) && !isAtZero(event));
  }

  /** One event for each epoch; {@link Variable#ABSENT} where it has none. */
  Variable[] locking(String file, Remarks remarks) {
    if (!exported) {
      return nearestToZero(
          event -> Double.isNaN(number(event)) ? epochByLatency(event) : number(event) - 1);
    }
    if (events.stream()
        .allMatch(event -> number(event) == epochByLatency(event) && number(event) < epochs)) {
      return nearestToZero(EpochEvents::number);
    }
    List<Variable> own = new ArrayList<>(byNumber.values());
    // A copy of an annotation may hold the one number that no epoch has.
    for (int i = own.size() - 1; i >= 0 && own.size() == epochs + 1; i--) {
      if (liesInside(own.get(i))) {
        own.remove(i);
      }
    }
    if (own.size() == epochs) {
      return own.toArray(new Variable[0]);
    }
    remarks.warn(
        "epoch-labels",
        file,
        "its events name %d epochs and lie outside them, while it holds %d. No epoch was given a"
            + " label.",
        own.size(),
        epochs);
    return nearestToZero(event -> -1);
  }

  private Variable[] nearestToZero(ToDoubleFunction<Variable> epochOf) {
    Variable[] locking = new Variable[epochs];
    double[] distances = new double[epochs];
    Arrays.fill(locking, Variable.ABSENT);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (Variable event : events) {
      double epoch = epochOf.applyAsDouble(event);
      // An event beats a verdict on the data at the same moment.
      double distance = distance(event, epoch) + (Marker.isEvent(type(event)) ? 0 : 0.5);
      if (epoch >= 0
          && epoch < epochs
          && distance < distances[(int) epoch]
          && (Marker.isEvent(type(event)) || isAtZero(event))) {
        distances[(int) epoch] = distance;
        locking[(int) epoch] = event;
      }
    }
    return locking;
  }

  /** Epochs may have been cut by an event that is called "bad". */
  private boolean isAtZero(Variable event) {
    return distance(event, epochByLatency(event)) < 0.5 && !(event.field("duration").scalar() > 1);
  }

  private boolean liesInside(Variable event) {
    return epochByLatency(event) == number(event) - 1;
  }

  private double epochByLatency(Variable event) {
    return Math.floor((Eeglab.row(event) + 0.5) / times);
  }

  private double distance(Variable event, double epoch) {
    return Math.abs(Eeglab.row(event) - epoch * times - zero);
  }

  private static List<Double> place(Variable event) {
    return List.of(number(event), Eeglab.row(event));
  }

  private static double number(Variable event) {
    return event.field("epoch").scalar();
  }

  private static String type(Variable event) {
    return event.field("type").text();
  }
}
