package org.diffgranger.simulations.eeg;

import static org.diffgranger.simulations.eeg.SeizureRecording.HERTZ;
import static org.diffgranger.simulations.eeg.SeizureRecording.SAMPLES;
import static org.diffgranger.simulations.eeg.SeizureRecording.SCALP;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Method;
import org.diffgranger.io.internal.figure.NetworkFigure;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.simulations.eeg.Protocol.Scaling;
import org.diffgranger.simulations.report.Claim;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.HeatMaps;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Plot.Point;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/**
 * Section 5: the networks of change across a seizure, and how much they owe to unstated choices.
 */
public record EegAnalysis(SeizureRecording recording) implements Experiment {
  /** The signals are drawn by their range over this many samples. */
  private static final int BIN = 50;

  /** Standard deviations between one channel's trace and the next. */
  private static final double SPACING = 10;

  private static final double ONSET_SECONDS = 85;

  /** The arrows that are drawn on a scalp. */
  private static final int STRONGEST = 25;

  private record Network(String file, String title, Fit fit) {
    Hubs hubs() {
      return Hubs.of(fit.channels(), fit.edges());
    }

    String standing(String channel) {
      return channel + " ranks " + hubs().rank(channel) + " of " + fit.channels().size();
    }

    double[][] standardised() {
      return fit.deltaStd(1).toArray();
    }
  }

  @Override
  public Section run(Run run) {
    Protocol protocol = new Protocol(recording, SCALP);
    Network direct = new Network("direct", "Direct", protocol.fit(Method.DIRECT, Scaling.POOLED));
    Network lasso = new Network("lasso", "S1, lasso", protocol.fit(Method.LASSO, Scaling.POOLED));
    Network dantzig =
        new Network("dantzig", "S2, Dantzig", protocol.fit(Method.DANTZIG, Scaling.POOLED));
    Network stable = new Network("stability", "Stability selection", protocol.stability());
    Network ours = new Network("default", "Our default fit", protocol.defaultFit());
    Sensitivity sensitivity = Sensitivity.of(recording, run);
    List<Claim> claims = claims(direct, lasso, dantzig, stable, sensitivity);
    Section section =
        verdict(claims.get(0))
            .claims(claims)
            .text(
                """
                The recording is B. Malow's (University of Michigan), as analysed by Ombao, von Sachs
                and Guo (2005). The paper uses 22,768 of its 50,000 samples and 18 of its 21 channels,
                and does not say which. We take the last samples, which puts the onset where the paper
                has it, and the 19 scalp channels. The stretches compared are *before the seizure*,
                0 to 83 s, and *after the seizure*, 162 to 228 s, as the paper calls them.
                """)
            .figure("signals", "The EEG signals, with the onset and both stretches", signals())
            .text(
                """
                The networks follow the paper's protocol: every tenth sample, one lag, its aBIC and a
                threshold of 0.05. It does not name its scaling, so each channel is divided by one
                standard deviation for both stretches. As in the paper, the direct estimator has a
                penalty for each target, and the baselines S1 and S2 have one for each stretch, which
                makes the aBIC much stricter with them.
                """)
            .file("networks.svg", heatMaps(List.of(direct, lasso, dantzig, stable)).svg())
            .text("![The four networks as heat maps](networks.svg)")
            .text("A channel's rank is by the number of its edges to and from other channels.");
    Table networks = new Table("Network", "Edges", "Top hub", "Rank of Pz", "Rank of Fz");
    List<String> links = new ArrayList<>();
    for (Network network : List.of(direct, lasso, dantzig, stable, ours)) {
      Fit fit = network.fit;
      Hubs hubs = network.hubs();
      networks.row(
          network.title,
          fit.edges().size(),
          String.join(", ", hubs.top()),
          hubs.rank("Pz"),
          hubs.rank("Fz"));
      section
          .file(network.file + ".csv", csv(fit))
          .file(
              network.file + ".svg",
              NetworkFigure.svg(fit.channels(), fit.edges(), STRONGEST, network.title));
      links.add(
          "- %1$s: [all edges](%2$s.csv), and [the strongest on the scalp](%2$s.svg)"
              .formatted(network.title, network.file));
    }
    boolean warned = sensitivity.table().markdown().contains("†");
    return section
        .table("networks", networks)
        .text(String.join("\n", links))
        .text(
            "Our default is the direct estimator tuned by the extended BIC, on the same samples and"
                + " without a threshold. The first series is the one before the seizure.")
        .text("![The network of our default fit](default.svg)")
        .text(
            """
            Each cell below is the direct fit's number of edges, with the rank of Pz in brackets.
            "Pooled scale" divides a channel by one standard deviation for both stretches. "Own
            scale" standardises each stretch alone, which turns a change of variance into edges.
            """
                + (warned
                    ? "† marks a search that ended early, where a solve did not converge."
                    : ""))
        .table("sensitivity", sensitivity.table());
  }

  /** The paper's finding is the role of Pz, so the verdict rests on that claim. */
  private static Section verdict(Claim pz) {
    return new Section(
        "Figures 1 and 5 of the paper: the seizure EEG",
        pz.holds() ? "The paper's finding reproduced" : "The paper's finding did not reproduce",
        "The paper's direct network singles out the channel Pz. In ours, "
            + pz.found()
            + " The paper names neither its time window nor its channels, so ours are inferred.");
  }

  private static HeatMaps heatMaps(List<Network> networks) {
    Map<String, double[][]> panels = new LinkedHashMap<>();
    for (Network network : networks) {
      panels.put(
          network.title + ": " + network.fit.edges().size() + " edges", network.standardised());
    }
    return new HeatMaps(
        "Figure 5 of the paper, redrawn: the change in each directed influence",
        SCALP,
        panels,
        "The standardised coefficient before the seizure minus that after it. White is no edge.");
  }

  private static List<Claim> claims(
      Network direct, Network lasso, Network dantzig, Network stable, Sensitivity sensitivity) {
    List<Fit> fits = sensitivity.fits();
    long led = fits.stream().filter(f -> Hubs.of(f.channels(), f.edges()).isLedBy("Pz")).count();
    int edges = direct.fit.edges().size();
    int ofLasso = lasso.fit.edges().size();
    int ofDantzig = dantzig.fit.edges().size();
    long kept = direct.fit.edges().stream().filter(edge -> has(stable.fit, edge)).count();
    return List.of(
        new Claim(
            "The direct network singles out Pz.",
            "%s. It is the top hub in %s of %s combinations of channels and scaling."
                .formatted(direct.standing("Pz"), led, fits.size()),
            direct.hubs().isLedBy("Pz")),
        new Claim(
            "S1's network is dense, while direct and S2 are sparse.",
            "S1 has %s edges, direct %s and S2 %s, of %s. Over all combinations, direct has %s to %s."
                .formatted(
                    ofLasso,
                    edges,
                    ofDantzig,
                    SCALP.size() * SCALP.size(),
                    sensitivity.edgeCounts().getMin(),
                    sensitivity.edgeCounts().getMax()),
            ofLasso > Math.max(edges, ofDantzig)),
        new Claim(
            "S2's network points to Fz.",
            dantzig.standing("Fz") + ".",
            dantzig.hubs().top().contains("Fz")),
        new Claim(
            "Most direct edges survive stability selection.",
            "%s of %s do, with the same sign. The stable network is itself %s edges of %s, and %s in it."
                .formatted(
                    kept,
                    edges,
                    stable.fit.edges().size(),
                    SCALP.size() * SCALP.size(),
                    stable.standing("Pz")),
            2 * kept > edges));
  }

  private static boolean has(Fit fit, Edge edge) {
    List<String> channels = fit.channels();
    return edge.delta()
            * fit.delta(1).get(channels.indexOf(edge.from()), channels.indexOf(edge.to()))
        > 0;
  }

  private Figure signals() {
    Plot plot =
        new Plot("", "Time (s)", "Channel")
            .stacked()
            .window("Before the seizure", 0, SeizureRecording.BEFORE / (double) HERTZ)
            .window(
                "After the seizure",
                (SAMPLES - SeizureRecording.AFTER) / (double) HERTZ,
                SAMPLES / (double) HERTZ)
            .instant("Onset, as the paper gives it", ONSET_SECONDS);
    for (int row = 0; row < SCALP.size(); row++) {
      double[] samples = recording.samples(SCALP.get(row));
      double mean = StatUtils.mean(samples);
      double unit = Math.max(Double.MIN_NORMAL, SPACING * Math.sqrt(StatUtils.variance(samples)));
      List<Point> points = new ArrayList<>();
      for (int from = 0; from + BIN <= SAMPLES; from += BIN) {
        int centre = row;
        // The axis runs downwards.
        DoubleSummaryStatistics range =
            Arrays.stream(samples, from, from + BIN)
                .map(x -> centre - (x - mean) / unit)
                .summaryStatistics();
        points.add(
            new Point(
                (from + BIN / 2.0) / HERTZ,
                rounded(range.getAverage()),
                rounded(range.getMin()),
                rounded(range.getMax())));
      }
      plot.line(SCALP.get(row), points);
    }
    return new Figure(List.of(plot), 1, 900, 620)
        .headed("Figure 1 of the paper, redrawn: the EEG across the seizure")
        .noted(
            "Each trace is the range of a channel over half seconds. Traces are ten of its standard"
                + " deviations apart.");
  }

  private static double rounded(double value) {
    return Math.round(100 * value) / 100.0;
  }

  private static String csv(Fit fit) {
    StringWriter text = new StringWriter();
    try {
      Findings.of(fit).listings().edges().writeCsv(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
