package org.diffgranger.simulations.paper;

import static org.diffgranger.simulations.paper.RateReplicate.SIZES;
import static org.diffgranger.simulations.paper.RateReplicate.position;
import static org.diffgranger.simulations.paper.RateReplicate.rate;
import static org.diffgranger.simulations.report.Table.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.diffgranger.simulations.report.Claim;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Plot.Point;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Section 4.3: stage 1's Frobenius error against the rate {@code √(log d / n)} of Theorem 1. */
public final class SimulationThree implements Experiment {
  private static final List<Integer> DIMENSIONS = List.of(25, 125, 625);
  private static final List<Double> CONSTANTS = List.of(4.0, 3.5, 3.25, 3.0, 2.75, 2.5, 2.25, 2.0);

  /** The R² from which points count as lying on a line. */
  private static final double STRAIGHT = 0.95;

  private record Curve(int d, List<Point> points, long redraws, long unsolved) {}

  @Override
  public Section run(Run run) {
    int pilots = run.quick() ? 1 : 10;
    int count = run.quick() ? 2 : 1000;
    List<Double> constants = run.quick() ? CONSTANTS.subList(2, 5) : CONSTANTS;
    List<RateReplicate> studies = DIMENSIONS.stream().map(RateReplicate::new).toList();
    double[] pilotErrors = new double[constants.size()];
    for (int k = 0; k < studies.size(); k++) {
      RateReplicate study = studies.get(k);
      String cell = "pilot, d = " + DIMENSIONS.get(k);
      for (double[] values : run.replicates(cell, pilots, seed -> study.errors(constants, seed))) {
        for (int c = 0; c < constants.size(); c++) {
          for (int n : SIZES) {
            pilotErrors[c] += values[position(c, n)] / (pilots * SIZES.size() * studies.size());
          }
        }
      }
    }
    double constant =
        constants.get(
            IntStream.range(0, constants.size())
                .boxed()
                .min(Comparator.comparingDouble(c -> pilotErrors[c]))
                .orElseThrow());
    List<Curve> curves = new ArrayList<>();
    for (int k = 0; k < studies.size(); k++) {
      RateReplicate study = studies.get(k);
      String cell = "d = " + DIMENSIONS.get(k) + ", c = " + constant;
      curves.add(
          curve(
              DIMENSIONS.get(k),
              run.replicates(cell, count, seed -> study.errors(List.of(constant), seed))));
    }
    double zero = studies.get(0).errorOfZero();
    return Section.judging(
            "Figure 4 of the paper: Simulation III, the rate of convergence", claims(curves, zero))
        .text(
            count
                + " replicates for each d, at n = 200, 300, …, 700 and `ν = "
                + constant
                + "·√(log d / n)`. A replicate draws a model and one pair of series, and fits the"
                + " first n rows for each n. Points count as lying on a line from R² = "
                + STRAIGHT
                + ".")
        .figure("error", "Frobenius error against the rate", figure(curves, zero))
        .text(
            "The exponent is the slope on logarithmic axes. An error in proportion to the rate has"
                + " an intercept of 0 and an exponent of 1. A model is redrawn if its noise"
                + " covariance is not positive definite.")
        .table("lines", lines(curves))
        .text(
            "The paper does not state the constant in ν. This is the one with the least mean error"
                + " over all 18 settings, on "
                + pilots
                + " pilot replicates for each d that are not used again. A dash marks a constant"
                + " without a solution in some fit, or below one with twice the error of zero.")
        .table("pilot", pilotTable(constants, pilotErrors));
  }

  private static Curve curve(int d, List<double[]> replicates) {
    List<Point> points = new ArrayList<>();
    long unsolved = 0;
    for (int n : SIZES) {
      List<double[]> solved =
          replicates.stream().filter(values -> Double.isFinite(values[position(0, n)])).toList();
      unsolved += replicates.size() - solved.size();
      Mean error = Mean.of(solved, position(0, n));
      points.add(new Point(rate(d, n), error.value(), error.lower(), error.upper()));
    }
    double redraws = replicates.stream().mapToDouble(values -> values[RateReplicate.REDRAWS]).sum();
    return new Curve(d, points, Math.round(redraws), unsolved);
  }

  private static List<Claim> claims(List<Curve> curves, double zero) {
    List<Point> all = allPoints(curves);
    double worst = all.stream().mapToDouble(Point::upper).max().orElseThrow();
    return List.of(
        new Claim(
            "For each d, the error falls along a straight line in √(log d / n).",
            curves.stream()
                    .map(c -> fixed(line(c.points).getRSquare(), 3) + " (d = " + c.d + ")")
                    .collect(Collectors.joining(", ", "R² is ", ". "))
                + "The mean error is at most "
                + fixed(worst, 2)
                + ", and that of the zero estimate is "
                + fixed(zero, 2)
                + ".",
            worst < zero && curves.stream().allMatch(c -> isStraight(c.points))),
        new Claim(
            "The points of all d lie near one line.",
            "R² is %s for the 18 points together, and a line is counted from %s. The slopes of the three lines are %s."
                .formatted(
                    fixed(line(all).getRSquare(), 3),
                    STRAIGHT,
                    curves.stream()
                        .map(c -> fixed(line(c.points).getSlope(), 1))
                        .collect(Collectors.joining(", "))),
            isStraight(all)));
  }

  private static boolean isStraight(List<Point> points) {
    return line(points).getSlope() > 0 && line(points).getRSquare() >= STRAIGHT;
  }

  /** The second panel shows the zero estimate, so that a flat line cannot pass for convergence. */
  private static Figure figure(List<Curve> curves, double zero) {
    String rate = "√(log d / n)";
    Plot errors = new Plot("Error of stage 1", rate, "Mean Frobenius error").fitted();
    Plot shares = new Plot("Beside the zero estimate", rate, "Share of the zero estimate's error");
    for (Curve curve : curves) {
      errors.marked("d = " + curve.d, curve.points);
      shares.marked(
          "d = " + curve.d,
          curve.points.stream()
              .map(p -> new Point(p.x(), p.y() / zero, p.lower() / zero, p.upper() / zero))
              .toList());
    }
    SimpleRegression line = line(allPoints(curves));
    double right = allPoints(curves).stream().mapToDouble(Point::x).max().orElseThrow();
    double left = allPoints(curves).stream().mapToDouble(Point::x).min().orElseThrow();
    errors.reference(
        "line through all points",
        List.of(new Point(left, line.predict(left)), new Point(right, line.predict(right))));
    shares.reference("the zero estimate", List.of(new Point(left, 1), new Point(right, 1)));
    return new Figure(List.of(errors, shares), 2, 480, 400)
        .headed("Figure 4 of the paper, redrawn: Simulation III");
  }

  private static Table lines(List<Curve> curves) {
    Table table =
        new Table("d", "Slope", "Intercept", "R²", "Exponent", "Models redrawn", "Fits unsolved");
    curves.forEach(c -> table.row(lineRow(String.valueOf(c.d), List.of(c))));
    return table.row(lineRow("all", curves));
  }

  private static List<Object> lineRow(String name, List<Curve> curves) {
    List<Point> points = allPoints(curves);
    SimpleRegression line = line(points);
    SimpleRegression logs =
        line(points.stream().map(p -> new Point(Math.log(p.x()), Math.log(p.y()))).toList());
    return List.of(
        name,
        fixed(line.getSlope(), 2),
        fixed(line.getIntercept(), 2),
        fixed(line.getRSquare(), 4),
        fixed(logs.getSlope(), 2),
        curves.stream().mapToLong(Curve::redraws).sum(),
        curves.stream().mapToLong(Curve::unsolved).sum());
  }

  private static Table pilotTable(List<Double> constants, double[] errors) {
    List<String> header = new ArrayList<>(List.of("Constant"));
    List<String> row = new ArrayList<>(List.of("Mean error"));
    for (int c = 0; c < errors.length; c++) {
      header.add(String.valueOf(constants.get(c)));
      row.add(Double.isFinite(errors[c]) ? fixed(errors[c], 3) : "–");
    }
    return new Table(header).row(row);
  }

  private static List<Point> allPoints(List<Curve> curves) {
    return curves.stream().flatMap(curve -> curve.points.stream()).toList();
  }

  private static SimpleRegression line(List<Point> points) {
    SimpleRegression line = new SimpleRegression();
    points.forEach(point -> line.addData(point.x(), point.y()));
    return line;
  }
}
