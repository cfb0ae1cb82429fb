package org.diffgranger.simulations.report;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.data.Range;
import org.w3c.dom.Element;

/**
 * Lays a figure out as SVG: its heading, its lettered panels in a grid, and its legend and notes.
 */
final class Sheet {
  private static final int GAP = 6;

  private Sheet() {}

  /** Such as "(a) ", or nothing for an only panel. */
  static String letter(int panel, int panels) {
    return panels == 1 ? "" : "(" + (char) ('a' + panel) + ") ";
  }

  /**
   * @param heading may be empty
   * @param panel the size of one
   * @param footer drawn in order under the panels
   */
  static String svg(
      String heading, List<JFreeChart> charts, int columns, Dimension panel, List<Title> footer) {
    SVGGraphics2D canvas = canvas();
    int width = columns * panel.width;
    List<Title> header =
        heading.isEmpty()
            ? List.of()
            : List.of(new TextTitle(heading, Charts.TEXT.deriveFont(Font.BOLD, 15f)));
    int top = stack(canvas, header, width, 0, false);
    int bottom = top + (charts.size() + columns - 1) / columns * panel.height;
    int height = stack(canvas, footer, width, bottom, false) + GAP;
    canvas.setSVGCanvasSize(new Dimension(width, height));
    canvas.setPaint(Charts.PAPER);
    canvas.fillRect(0, 0, width, height);
    stack(canvas, header, width, 0, true);
    for (int k = 0; k < charts.size(); k++) {
      JFreeChart chart = charts.get(k);
      chart.getTitle().setText(letter(k, charts.size()) + chart.getTitle().getText());
      int row = k / columns;
      chart.draw(
          canvas,
          new Rectangle2D.Double(
              k % columns * panel.width, top + row * panel.height, panel.width, panel.height));
    }
    stack(canvas, footer, width, bottom, true);
    return text(canvas, width, height);
  }

  /** Places titles under each other, centred, and returns where they end. */
  private static int stack(
      SVGGraphics2D canvas, List<Title> titles, int width, int top, boolean draw) {
    int y = top;
    for (Title title : titles) {
      var size =
          title.arrange(
              canvas, new RectangleConstraint(new Range(0, width - 4 * GAP), new Range(0, 1000)));
      if (draw) {
        title.draw(
            canvas,
            new Rectangle2D.Double((width - size.width) / 2, y + GAP, size.width, size.height));
      }
      y += GAP + (int) Math.ceil(size.height);
    }
    return y;
  }

  private static String text(SVGGraphics2D canvas, int width, int height) {
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    StringWriter text = new StringWriter();
    try {
      canvas.stream(root, text, false, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Without its DOCTYPE, no XML reader goes to the network for a DTD.
    return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>", "").replaceAll("\\R\\s*", "\n");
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
