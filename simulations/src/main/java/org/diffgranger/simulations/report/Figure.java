package org.diffgranger.simulations.report;

import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.simulations.report.Plot.Curve;
import org.diffgranger.simulations.report.Plot.Point;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;

/**
 * Lettered plots in a grid with one legend, as SVG and as the points behind it. Curves of one name
 * look alike in all panels, and axes of one label have the same range.
 *
 * @param width of one panel, in pixels
 * @param height of one panel
 * @param heading above the panels; may be empty
 * @param note under the legend; may be empty
 */
public record Figure(
    List<Plot> panels, int columns, int width, int height, String heading, String note) {
  public Figure(List<Plot> panels, int columns, int width, int height) {
    this(panels, columns, width, height, "", "");
  }

  public static Figure of(int columns, List<Plot> panels) {
    return columns == 1
        ? new Figure(panels, 1, 640, 460)
        : new Figure(panels, columns, columns == 2 ? 480 : 400, 320);
  }

  public Figure headed(String text) {
    return new Figure(panels, columns, width, height, text, note);
  }

  public Figure noted(String text) {
    return new Figure(panels, columns, width, height, heading, text);
  }

  public String svg() {
    Charts charts = new Charts(panels);
    List<JFreeChart> drawn = charts.all();
    List<Title> footer = new ArrayList<>();
    if (panels.stream().noneMatch(panel -> panel.stacked)) {
      footer.add(Charts.legendOf(drawn));
    }
    if (!note.isEmpty()) {
      footer.add(new TextTitle(note, Charts.TEXT));
    }
    return Sheet.svg(heading, drawn, columns, new Dimension(width, height), footer);
  }

  /** Every point, to six digits. {@code lower} and {@code upper} are the ends of its band. */
  public Table points() {
    Table table = new Table("panel", "curve", "x", "y", "lower", "upper");
    for (Plot panel : panels) {
      for (Curve curve : panel.curves) {
        for (Point p : curve.points()) {
          table.row(
              panel.title,
              curve.name(),
              digits(p.x()),
              digits(p.y()),
              digits(p.lower()),
              digits(p.upper()));
        }
      }
    }
    return table;
  }

  private static String digits(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : "";
  }
}
