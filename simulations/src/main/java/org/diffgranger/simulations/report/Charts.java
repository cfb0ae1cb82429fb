package org.diffgranger.simulations.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.diffgranger.simulations.report.Plot.Curve;
import org.diffgranger.simulations.report.Plot.Mark;
import org.diffgranger.simulations.report.Plot.Style;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.LengthAdjustmentType;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** The JFreeChart charts of one figure's panels. */
final class Charts {
  static final Color PAPER = Color.WHITE;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<Color> COLOURS =
      List.of(
          new Color(0x0072B2),
          new Color(0xD55E00),
          new Color(0x009E73),
          new Color(0xCC79A7),
          new Color(0xE69F00),
          new Color(0x56B4E9),
          Color.BLACK);

  /** Lengths of dashes and gaps. They keep curves apart that overlap, or are printed in grey. */
  private static final float[][] DASHES = {{1000, 0}, {9, 4}, {3, 3}, {9, 3, 2, 3}};

  private static final Color GREY = new Color(0x666666);
  private static final Color GRID = new Color(0xE4E4E4);
  private static final Color WINDOW = new Color(0xF6E3B8);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private final List<Plot> panels;
  private final List<String> coloured;
  private final List<String> references;

  Charts(List<Plot> panels) {
    this.panels = panels;
    coloured = names(panels, false);
    references = names(panels, true);
  }

  List<JFreeChart> all() {
    List<JFreeChart> charts = panels.stream().map(this::of).toList();
    share(charts, XYPlot::getDomainAxis);
    share(charts, XYPlot::getRangeAxis);
    return charts;
  }

  /** One key for each name of a curve. */
  static LegendTitle legendOf(List<JFreeChart> charts) {
    Map<String, LegendItem> byName = new LinkedHashMap<>();
    for (JFreeChart chart : charts) {
      LegendItemCollection items = chart.getPlot().getLegendItems();
      for (int k = 0; k < items.getItemCount(); k++) {
        byName.putIfAbsent(items.get(k).getLabel(), items.get(k));
      }
    }
    LegendItemCollection keys = new LegendItemCollection();
    byName.values().forEach(keys::add);
    return legend(keys);
  }

  static LegendTitle legend(LegendItemCollection keys) {
    LegendTitle legend = new LegendTitle(() -> keys);
    legend.setItemFont(TEXT);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    return legend;
  }

  /** Gives axes of one label the range that covers them all. */
  private static void share(List<JFreeChart> charts, Function<XYPlot, ValueAxis> direction) {
    List<ValueAxis> axes = charts.stream().map(JFreeChart::getXYPlot).map(direction).toList();
    Map<String, Range> ranges = new HashMap<>();
    axes.forEach(axis -> ranges.merge(axis.getLabel(), axis.getRange(), Range::combine));
    axes.forEach(axis -> axis.setRange(ranges.getOrDefault(axis.getLabel(), axis.getRange())));
  }

  private JFreeChart of(Plot panel) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setAlpha(panel.stacked ? 0.75f : 0.2f);
    for (Curve curve : panel.curves) {
      YIntervalSeries series = new YIntervalSeries(curve.name());
      curve.points().forEach(p -> series.add(p.x(), p.y(), p.lower(), p.upper()));
      style(renderer, data.getSeriesCount(), curve, panel.stacked);
      data.addSeries(series);
    }
    ValueAxis x = panel.logX ? new RoundLogAxis(panel.xLabel) : linearAxis(panel.xLabel, false);
    ValueAxis y =
        panel.stacked
            ? curveNames(panel)
            : panel.logY
                ? new RoundLogAxis(panel.yLabel)
                : linearAxis(panel.yLabel, panel.fromZero);
    for (ValueAxis axis : List.of(x, y)) {
      axis.setLabelFont(TEXT);
      axis.setTickLabelFont(TEXT.deriveFont(11f));
    }
    XYPlot plot = new XYPlot(data, x, y, renderer);
    plot.setBackgroundPaint(PAPER);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    panel.marks.forEach(mark -> mark(plot, mark));
    if (panel.stacked) {
      x.setLowerMargin(0);
      x.setUpperMargin(0);
    }
    renderer.setLegendLine(new Line2D.Double(-11, 0, 11, 0));
    JFreeChart chart = new JFreeChart(panel.title, TEXT.deriveFont(Font.BOLD, 13f), plot, false);
    chart.setBackgroundPaint(PAPER);
    chart.setPadding(new RectangleInsets(6, 2, 6, 8));
    return chart;
  }

  private static void mark(XYPlot plot, Mark mark) {
    boolean instant = mark.from() == mark.to();
    Marker marker =
        instant
            ? new ValueMarker(mark.from(), Color.BLACK, new BasicStroke(1.3f))
            : new IntervalMarker(mark.from(), mark.to(), WINDOW);
    marker.setLabelFont(TEXT);
    marker.setLabelBackgroundColor(new Color(0, true));
    marker.setLabelOffsetType(LengthAdjustmentType.CONTRACT);
    marker.setLabelAnchor(RectangleAnchor.TOP);
    marker.setLabelTextAnchor(instant ? TextAnchor.TOP_LEFT : TextAnchor.TOP_CENTER);
    marker.setLabel((instant ? "\u00a0" : "") + mark.name());
    plot.addDomainMarker(marker, instant ? Layer.FOREGROUND : Layer.BACKGROUND);
  }

  private void style(DeviationRenderer renderer, int series, Curve curve, boolean stacked) {
    boolean reference = curve.style() == Style.REFERENCE;
    int k = stacked ? 0 : (reference ? references : coloured).indexOf(curve.name());
    Color colour = reference ? GREY : COLOURS.get(k % COLOURS.size());
    float width = stacked ? 0.4f : reference ? 1 : 2;
    int dashes = curve.style() == Style.MARKED ? 0 : (reference ? k + 1 : k) % DASHES.length;
    renderer.setSeriesPaint(series, colour);
    renderer.setSeriesFillPaint(series, colour);
    renderer.setSeriesStroke(
        series,
        dashes == 0
            ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
            : new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[dashes], 0));
    renderer.setSeriesShapesVisible(series, curve.style() == Style.MARKED);
    renderer.setSeriesShape(
        series,
        DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE[
            k % DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE.length]);
  }

  private static NumberAxis linearAxis(String label, boolean withZero) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(withZero);
    NumberFormat ticks = plainNumbers();
    // The ticks are spaced by the width of the range's ends in this format.
    ticks.setMaximumFractionDigits(4);
    axis.setStandardTickUnits(new NumberTickUnitSource(false, ticks));
    return axis;
  }

  private static NumberAxis curveNames(Plot panel) {
    SymbolAxis axis =
        new SymbolAxis(panel.yLabel, panel.curves.stream().map(Curve::name).toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setInverted(true);
    axis.setRange(-1.5, panel.curves.size() - 0.1);
    return axis;
  }

  static NumberFormat plainNumbers() {
    return new DecimalFormat("#,##0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT));
  }

  private static List<String> names(List<Plot> panels, boolean reference) {
    return panels.stream()
        .flatMap(panel -> panel.curves.stream())
        .filter(curve -> (curve.style() == Style.REFERENCE) == reference)
        .map(Curve::name)
        .distinct()
        .toList();
  }
}
