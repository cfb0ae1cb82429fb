package org.diffgranger.simulations.report;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.diffgranger.simulations.report.Plot.Curve;
import org.diffgranger.simulations.report.Plot.Point;
import org.w3c.dom.Element;

/**
 * Plots in a grid, as SVG and as the points behind it. Curves of one name look alike in all panels.
 *
 * @param width of one panel, in pixels
 * @param height of one panel
 */
public record Figure(List<Plot> panels, int columns, int width, int height) {
  public static Figure of(int columns, List<Plot> panels) {
    return columns == 1
        ? new Figure(panels, 1, 640, 460)
        : new Figure(panels, columns, columns == 2 ? 480 : 400, 350);
  }

  public String svg() {
    int rows = (panels.size() + columns - 1) / columns;
    Dimension size = new Dimension(columns * width, rows * height);
    SVGGraphics2D canvas = canvas();
    canvas.setSVGCanvasSize(size);
    canvas.setPaint(Charts.PAPER);
    canvas.fillRect(0, 0, size.width, size.height);
    Charts charts = new Charts(panels);
    for (int k = 0; k < panels.size(); k++) {
      int row = k / columns;
      charts
          .of(panels.get(k))
          .draw(canvas, new Rectangle2D.Double(k % columns * width, row * height, width, height));
    }
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    StringWriter text = new StringWriter();
    try {
      canvas.stream(root, text, false, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Without its DOCTYPE, no XML reader goes to the network for a DTD.
    return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>", "").replaceAll("\\R\\s*", "\n");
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

  private static SVGGraphics2D canvas() {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation()
                  .createDocument("http://www.w3.org/2000/svg", "svg", null));
      context.setPrecision(2);
      context.setComment("Drawn with JFreeChart");
      return new SVGGraphics2D(context, false);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
