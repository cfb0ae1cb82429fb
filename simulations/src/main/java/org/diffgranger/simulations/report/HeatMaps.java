package org.diffgranger.simulations.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYZDataset;

/**
 * Signed matrices over the same channels, as panels with one colour scale. Zeros stay white.
 *
 * @param panels by title, in order; each has sources in rows and targets in columns
 * @param note says what a colour measures
 */
public record HeatMaps(
    String heading, List<String> channels, Map<String, double[][]> panels, String note) {
  /** The sizes at which the shade darkens. */
  private static final double[] STEPS = {0, 0.1, 0.2, 0.4};

  private static final Color POSITIVE = new Color(0x0B5394);
  private static final Color NEGATIVE = new Color(0xB2182B);

  public String svg() {
    LookupPaintScale scale =
        new LookupPaintScale(-Double.MAX_VALUE, Double.MAX_VALUE, Charts.PAPER);
    LegendItemCollection keys = new LegendItemCollection();
    int last = STEPS.length - 1;
    for (int k = last; k >= 0; k--) {
      Color shade = shade(NEGATIVE, k);
      scale.add(k == last ? -Double.MAX_VALUE : -STEPS[k + 1], shade);
      keys.add(
          new LegendItem(
              k == last ? "below −" + STEPS[k] : signed(-STEPS[k + 1]) + " to " + signed(-STEPS[k]),
              shade));
    }
    for (int k = 0; k <= last; k++) {
      Color shade = shade(POSITIVE, k);
      scale.add(STEPS[k], shade);
      keys.add(
          new LegendItem(
              k == last ? "above " + STEPS[k] : signed(STEPS[k]) + " to " + STEPS[k + 1], shade));
    }
    List<JFreeChart> charts =
        panels.entrySet().stream().map(p -> chart(p.getKey(), p.getValue(), scale)).toList();
    return Sheet.svg(
        heading,
        charts,
        2,
        new Dimension(440, 440),
        List.of(Charts.legend(keys), new TextTitle(note, Charts.TEXT)));
  }

  private JFreeChart chart(String title, double[][] matrix, LookupPaintScale scale) {
    int d = channels.size();
    double[][] cells = new double[3][d * d];
    int count = 0;
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        if (matrix[i][j] != 0) {
          cells[0][count] = j;
          cells[1][count] = i;
          cells[2][count++] = matrix[i][j];
        }
      }
    }
    int filled = count;
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        title, Arrays.stream(cells).map(c -> Arrays.copyOf(c, filled)).toArray(double[][]::new));
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    SymbolAxis targets = axis("To");
    targets.setVerticalTickLabels(true);
    SymbolAxis sources = axis("From");
    sources.setInverted(true);
    XYPlot plot = new XYPlot(data, targets, sources, renderer);
    plot.setBackgroundPaint(Charts.PAPER);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    JFreeChart chart = new JFreeChart(title, Charts.TEXT.deriveFont(Font.BOLD, 13f), plot, false);
    chart.setBackgroundPaint(Charts.PAPER);
    chart.setPadding(new RectangleInsets(6, 2, 6, 8));
    return chart;
  }

  private SymbolAxis axis(String label) {
    SymbolAxis axis = new SymbolAxis(label, channels.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, channels.size() - 0.5);
    axis.setLabelFont(Charts.TEXT);
    axis.setTickLabelFont(Charts.TEXT.deriveFont(11f));
    return axis;
  }

  private static String signed(double bound) {
    return bound == 0 ? "0" : Double.toString(bound).replace("-", "−");
  }

  private static Color shade(Color full, int step) {
    float share = (step + 0.7f) / (STEPS.length - 0.3f);
    float[] rgb = full.getRGBColorComponents(null);
    return new Color(1 - share * (1 - rgb[0]), 1 - share * (1 - rgb[1]), 1 - share * (1 - rgb[2]));
  }
}
