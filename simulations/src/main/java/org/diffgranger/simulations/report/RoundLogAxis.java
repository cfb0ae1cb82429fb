package org.diffgranger.simulations.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * A logarithmic axis labelled at 1, 2, 5, 10, …, or at powers of ten if it is long, in any locale.
 */
final class RoundLogAxis extends LogAxis {
  private static final long serialVersionUID = 1L;

  RoundLogAxis(String label) {
    super(label + " (log scale)");
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double from = Math.log10(getLowerBound());
    double to = Math.log10(getUpperBound());
    int[] steps =
        to - from > 2.5
            ? new int[] {1}
            : to - from > 0.7 ? new int[] {1, 2, 5} : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9};
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(from); power <= to; power++) {
      for (int step : steps) {
        BigDecimal value = BigDecimal.valueOf(step, -power);
        if (getRange().contains(value.doubleValue())) {
          ticks.add(new NumberTick(value, Charts.plainNumbers().format(value), anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}
