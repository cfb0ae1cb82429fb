package org.diffgranger.io.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.diffgranger.Fit;
import org.diffgranger.io.internal.figure.HeatMapFigure;
import org.diffgranger.io.internal.figure.NetworkFigure;
import org.diffgranger.io.internal.figure.TuningFigure;

/** Every figure of a fit, drawn once for both the page and the SVG files. */
record Figures(String network, List<String> heatMaps, List<String> tuningCurves) {
  static final Pattern FILE_NAME =
      Pattern.compile("(network|heatmap-lag\\d+|tuning-(nu|lambda|eta|lags|other)(-\\d+)?)\\.svg");

  static Figures of(Fit fit) {
    return new Figures(
        NetworkFigure.svg(fit.channels(), fit.edges(), NetworkFigure.LEGIBLE_ARROWS, ""),
        HeatMapFigure.ofLags(fit.channels(), fit.edges(), fit.lags()),
        fit.tuningCurves().stream().map(curve -> new TuningFigure(curve).svg()).toList());
  }

  Map<String, String> byFileName(Fit fit) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("network.svg", network);
    for (int lag = 1; lag <= heatMaps.size(); lag++) {
      files.put("heatmap-lag" + lag + ".svg", heatMaps.get(lag - 1));
    }
    for (int i = 0; i < tuningCurves.size(); i++) {
      // A parameter read from a file must not choose the path.
      String stem = "tuning-" + fit.tuningCurves().get(i).parameter();
      stem = FILE_NAME.matcher(stem + ".svg").matches() ? stem : "tuning-other";
      String name = stem + ".svg";
      for (int copy = 2; files.containsKey(name); copy++) {
        name = stem + "-" + copy + ".svg";
      }
      files.put(name, tuningCurves.get(i));
    }
    return files;
  }
}
