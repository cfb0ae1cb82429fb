package org.diffgranger.internal.scan;

import static org.diffgranger.internal.scan.Stretches.WINDOW;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult.Evidence;
import org.diffgranger.internal.run.Workers;

/**
 * Binary segmentation: split a stretch where it changes, and go on in both halves. Then test and
 * place each change again between its two neighbours. Positions count the layout's blocks.
 *
 * <p>A brief episode hardly shows in a stretch of hours. So a stretch that is longer than a window
 * spends half of the level on itself, and shares the other half among its windows.
 */
final class Search {
  /** Placing a change moves its neighbours' stretches. After this many sweeps the times stay. */
  private static final int SWEEPS = 2;

  /** A closer look at a change takes in this many times its range on each side. */
  private static final int MARGIN = 4;

  private final Stretches stretches;
  private final Layout layout;
  private final ScanSettings settings;
  private final Workers workers;

  /** The changes and both ends. */
  private final TreeSet<Integer> cuts = new TreeSet<>();

  /** The outcome of each stretch that was tested again, by its ends and its share of the level. */
  private final Map<List<Integer>, Optional<Finding>> retested = new HashMap<>();

  /** A change as its own stretch shows it. */
  private record Finding(Placement place, double pValue, double size, List<Evidence> evidence) {}

  /** The changes in the order of time. */
  record Found(List<ChangePoint> changes, List<Evidence> evidence) {
    /** The most within a change's range. */
    double evidenceFor(ChangePoint change) {
      return evidence.stream()
          .filter(point -> point.row() >= change.earliest() && point.row() <= change.latest())
          .mapToDouble(Evidence::value)
          .reduce(0, Math::max);
    }
  }

  Search(Stretches stretches, Layout layout, ScanSettings settings, Workers workers) {
    this.stretches = stretches;
    this.layout = layout;
    this.settings = settings;
    this.workers = workers;
  }

  Found run() {
    cuts.addAll(List.of(0, layout.blocks()));
    List<Evidence> overall = split();
    for (int sweep = 0; settle(sweep < SWEEPS); sweep++) {
      workers.checkInterrupt();
    }
    List<ChangePoint> changes = new ArrayList<>();
    TreeMap<Integer, Double> highest = new TreeMap<>();
    for (int cut : inner()) {
      Finding finding = retest(cut).orElseThrow();
      changes.add(
          new ChangePoint(
              layout.row(cut),
              layout.row(Math.min(cut - 1, finding.place.earliest())),
              Math.min(
                  layout.row(layout.blocks()) - 1,
                  layout.row(Math.max(cut + 1, finding.place.latest()))),
              finding.pValue,
              finding.size,
              layout.row(before(cut)),
              layout.row(after(cut))));
      finding.evidence.forEach(point -> highest.merge(point.row(), point.value(), Math::max));
    }
    List<Evidence> evidence = new ArrayList<>();
    highest.forEach((row, value) -> evidence.add(new Evidence(row, value)));
    return new Found(changes, changes.isEmpty() ? overall : evidence);
  }

  /** Fills the cuts, from left to right, and returns the evidence of the whole series. */
  private List<Evidence> split() {
    List<Evidence> overall = List.of();
    for (int from = 0; from < layout.blocks(); ) {
      workers.progress("Scanning", from, layout.blocks());
      int to = after(from);
      if (to - from >= 2 * layout.side()) {
        Trial whole = new Trial(from, to, to - from > WINDOW ? 2 : 1);
        if (whole.passes()) {
          cuts.add(whole.roughCut());
        } else if (cuts.size() == 2) {
          whole.pValue();
        }
        overall = to - from == layout.blocks() ? whole.evidence() : overall;
        int windows = after(from) == to ? windows(from, to) : 0;
        for (int w = 0; windows > 1 && w < windows; w++) {
          int start = from + (int) ((long) w * (to - from) / windows);
          workers.progress("Scanning", start, layout.blocks());
          Trial part =
              new Trial(start, from + (int) ((w + 1L) * (to - from) / windows), 2 * windows);
          if (part.passes()) {
            cuts.add(part.roughCut());
          }
        }
      }
      from = after(from) == to ? to : from;
    }
    return overall;
  }

  /** Drops each change that fails between its neighbours. Returns whether anything changed. */
  private boolean settle(boolean moving) {
    boolean changed = false;
    List<Integer> all = inner();
    for (int c = 0; c < all.size(); c++) {
      workers.progress("Placing the changes", c, all.size());
      int cut = all.get(c);
      Optional<Finding> finding = retest(cut);
      if (finding.isEmpty() || (moving && finding.get().place.split() != cut)) {
        cuts.remove(cut);
        finding.ifPresent(moved -> cuts.add(moved.place.split()));
        changed = true;
      }
    }
    return changed;
  }

  private Optional<Finding> retest(int cut) {
    int from = before(cut);
    int to = after(cut);
    int windows = windows(from, to);
    Optional<Finding> whole = retest(from, to, windows > 1 ? 2 : 1);
    return whole.isPresent() || windows == 1
        ? whole
        : retest(Math.max(from, cut - WINDOW / 2), Math.min(to, cut + WINDOW / 2), 2 * windows);
  }

  private Optional<Finding> retest(int from, int to, int shares) {
    return retested.computeIfAbsent(
        List.of(from, to, shares), key -> new Trial(from, to, shares).finding());
  }

  private static int windows(int from, int to) {
    return (to - from - 1) / WINDOW + 1;
  }

  private List<Integer> inner() {
    return List.copyOf(cuts.subSet(1, layout.blocks()));
  }

  private int before(int cut) {
    return cuts.headSet(cut).last();
  }

  private int after(int cut) {
    return cuts.tailSet(cut + 1).first();
  }

  /** The scores of one stretch, whose own blocks may be merged ones. */
  private class View {
    final int from;
    final int to;
    final int[] edges;
    final int side;
    final Scores scores;

    View(int from, int to) {
      this.from = from;
      this.to = to;
      edges = Stretches.edges(from, to);
      int merged = (to - from) / (edges.length - 1);
      side = Math.max(Layout.FEWEST_ON_A_SIDE, (layout.side() - 1) / merged + 1);
      scores = stretches.scores(from, to);
    }

    /** The number of own blocks before a position, as far as a split is allowed. */
    int own(int position) {
      int k = side;
      while (k < edges.length - 1 - side && edges[k] < position) {
        k++;
      }
      return k;
    }

    /** Where blocks are merged, a shorter stretch around the change may narrow its range. */
    Placement place(int rough) {
      Placement own = Placement.of(scores, own(rough), side);
      Placement place =
          new Placement(edges[own.split()], edges[own.earliest()], edges[own.latest()]);
      int width = place.latest() - place.earliest();
      int reach = Math.max(WINDOW / 2, MARGIN * width);
      int start = Math.max(from, place.split() - reach);
      int end = Math.min(to, place.split() + reach);
      if (to - from <= WINDOW || end - start > Math.max(WINDOW, (to - from) / 2)) {
        return place;
      }
      Placement closer = new View(start, end).place(place.split());
      return closer.latest() - closer.earliest() <= width ? closer : place;
    }
  }

  /** The test of one stretch, at the level divided by {@code shares}. */
  private final class Trial extends View {
    private final int shares;
    private final ShuffleTest test;

    Trial(int from, int to, int shares) {
      super(from, to);
      this.shares = shares;
      long seed = new SplittableRandom(settings.seed()).nextLong() + ((long) from << 32) + to;
      test =
          new ShuffleTest(
              scores, side, settings.level() / shares, new SplittableRandom(seed).nextLong());
    }

    boolean passes() {
      return test.decide(scores, workers);
    }

    double pValue() {
      return shares * test.pValue(scores, workers);
    }

    int roughCut() {
      return to - from > WINDOW ? place(edges[test.peak()]).split() : edges[test.peak()];
    }

    Optional<Finding> finding() {
      if (!passes() || pValue() > settings.level()) {
        return Optional.empty();
      }
      Placement place = place(edges[test.peak()]);
      double rows = (layout.row(to) - layout.row(from)) / (edges.length - 1.0);
      double size = Placement.size(scores, own(place.split()), rows);
      return Optional.of(new Finding(place, pValue(), size, evidence()));
    }

    List<Evidence> evidence() {
      double[] values = test.evidence();
      List<Evidence> points = new ArrayList<>();
      for (int k = side; k < edges.length - side; k++) {
        points.add(new Evidence(layout.row(edges[k]), values[k]));
      }
      return points;
    }
  }
}
