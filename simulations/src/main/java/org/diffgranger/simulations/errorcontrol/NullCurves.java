package org.diffgranger.simulations.errorcontrol;

import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Plot.Point;
import org.diffgranger.simulations.run.Mean;

/** How often a global p-value falls below each level where nothing differs. */
final class NullCurves {
  private static final int STEPS = 20;
  private static final double HIGHEST_LEVEL = 0.2;

  private NullCurves() {}

  /** An empty panel, with the line that an exact test would follow. */
  static Plot panel(String title) {
    return new Plot(title, "Level of the global test", "Share of null runs rejected")
        .reference("exact", List.of(new Point(0, 0), new Point(HIGHEST_LEVEL, HIGHEST_LEVEL)));
  }

  static List<Point> curve(List<double[]> replicates, int position) {
    return IntStream.rangeClosed(1, STEPS)
        .mapToDouble(step -> HIGHEST_LEVEL * step / STEPS)
        .mapToObj(level -> new Point(level, rejected(replicates, position, level).value()))
        .toList();
  }

  static Mean rejected(List<double[]> replicates, int position, double level) {
    return Mean.of(replicates, replicate -> replicate[position] <= level ? 1 : 0);
  }
}
