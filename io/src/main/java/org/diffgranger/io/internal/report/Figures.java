package org.diffgranger.io.internal.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.GainSpectrum;
import org.diffgranger.PairChange;
import org.diffgranger.TuningCurve;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.HeatMapFigure;
import org.diffgranger.io.internal.figure.Legend;
import org.diffgranger.io.internal.figure.Link;
import org.diffgranger.io.internal.figure.NetworkFigure;
import org.diffgranger.io.internal.figure.SpectrumFigure;
import org.diffgranger.io.internal.figure.TuningFigure;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Sentences;
import org.jspecify.annotations.Nullable;

/** Every figure of a result, drawn once for both the page and the SVG files. */
public final class Figures {
  public static final Pattern FILE_NAME =
      Pattern.compile(
          "(network(-band\\d+-\\w*)?|spectra|heatmap-(pairs|lag\\d+)"
              + "|tuning-(nu|lambda|eta|lags|other)(-\\d+)?)\\.svg");

  private static final int MOST_SPECTRA = 6;
  private static final int MOST_ARROWS_IN_BAND = 20;
  private static final int STEPS_OF_FREQUENCY = 120;

  private final Findings findings;
  private final Map<String, Supplier<String>> files = new LinkedHashMap<>();

  /** Each is drawn when it is first needed, so that tables can be written meanwhile. */
  private final Map<String, String> drawn = new ConcurrentHashMap<>();

  public Figures(Findings findings, List<TuningCurve> curves) {
    this.findings = findings;
    pairs();
    findings.bands().forEach(this::band);
    spectra();
    List<Supplier<String>> maps =
        HeatMapFigure.ofLags(findings.channels(), findings.edges(), findings.lags());
    for (int lag = 1; lag <= maps.size(); lag++) {
      files.put("heatmap-lag" + lag + ".svg", maps.get(lag - 1));
    }
    curves.forEach(this::tuning);
  }

  /** The SVG documents, by the names of their files. */
  public Map<String, Content> byFileName() {
    Map<String, Content> contents = new LinkedHashMap<>();
    files.keySet().forEach(name -> contents.put(name, out -> out.write(svg(name))));
    return contents;
  }

  /** The figures whose files' names start like this. */
  List<String> named(String start) {
    return files.keySet().stream().filter(name -> name.startsWith(start)).map(this::svg).toList();
  }

  private String svg(String name) {
    return drawn.computeIfAbsent(name, absent -> Objects.requireNonNull(files.get(name)).get());
  }

  /** The network, and a heat map of all the pairs if it is crowded and no lag's map shows them. */
  private void pairs() {
    Map<List<String>, Link> located = new HashMap<>();
    Link.ofEdges(findings.edges()).forEach(it -> located.put(List.of(it.from(), it.to()), it));
    List<Link> links =
        findings.changedPairs().stream()
            .map(pair -> link(pair, located.get(List.of(pair.from(), pair.to()))))
            .toList();
    int most = NetworkFigure.LEGIBLE_ARROWS;
    files.put(
        "network.svg",
        () -> NetworkFigure.svg(findings.channels(), links, Legend.COEFFICIENTS, most, ""));
    if (links.size() > most && findings.pairsAddToEdges()) {
      HeatMapFigure map = new HeatMapFigure(findings.channels(), links);
      files.put(
          "heatmap-pairs.svg", () -> map.svg(links, "Change at the leading lag, standardised"));
    }
  }

  private static Link link(PairChange pair, @Nullable Link edges) {
    if (edges != null) {
      Link.Leaning leaning = Link.Leaning.of(pair.deltaStd());
      return new Link(
          pair.from(),
          pair.to(),
          Math.abs(pair.deltaStd()),
          edges.leaning() == leaning ? leaning : Link.Leaning.NEITHER,
          edges.detail());
    }
    String detail =
        "most likely at lag " + pair.lag() + ": " + Text.signed(pair.deltaStd()) + " standardised";
    return Link.signed(pair.from(), pair.to(), pair.deltaStd(), detail);
  }

  private void band(Band band) {
    List<Link> links =
        findings.bandChanges().stream()
            .filter(change -> change.band().name().equals(band.name()))
            .map(
                it ->
                    Link.signed(
                        it.from(), it.to(), it.change(), "gain " + Text.signed(it.change())))
            .toList();
    String name = Text.shortened(band.name(), 24);
    String title =
        name.endsWith(" Hz")
            ? name
            : name + ", " + Text.brief(band.low()) + "–" + Text.brief(band.high()) + " Hz";
    // A user's name for a band must not choose the path.
    String stem =
        "network-band" + (findings.bands().indexOf(band) + 1) + "-" + name.replaceAll("\\W", "_");
    files.put(
        stem + ".svg",
        () ->
            NetworkFigure.svg(
                findings.channels(), links, Legend.GAINS, MOST_ARROWS_IN_BAND, title));
  }

  /** The pairs that lead the sentences about bands come first. */
  private void spectra() {
    Map<List<String>, GainSpectrum> byPair = new LinkedHashMap<>();
    findings.spectra().forEach(it -> byPair.put(List.of(it.from(), it.to()), it));
    List<SpectrumFigure.Panel> panels =
        Stream.concat(
                new Sentences(findings)
                    .leadingBandChanges().stream().map(it -> List.of(it.from(), it.to())),
                byPair.keySet().stream())
            .distinct()
            .flatMap(pair -> Stream.ofNullable(byPair.get(pair)))
            .limit(MOST_SPECTRA)
            .map(this::panel)
            .toList();
    if (!panels.isEmpty()) {
      files.put("spectra.svg", () -> SpectrumFigure.svg(panels));
    }
  }

  private SpectrumFigure.Panel panel(GainSpectrum spectrum) {
    double nyquist = spectrum.samplingRate() / 2;
    double highest =
        Math.min(nyquist, findings.bands().stream().mapToDouble(Band::high).max().orElse(nyquist));
    List<Double> hertz =
        IntStream.rangeClosed(0, STEPS_OF_FREQUENCY)
            .mapToObj(i -> highest * i / STEPS_OF_FREQUENCY)
            .toList();
    return new SpectrumFigure.Panel(
        spectrum.from(),
        spectrum.to(),
        hertz,
        hertz.stream().map(spectrum::firstGain).toList(),
        hertz.stream().map(spectrum::secondGain).toList(),
        findings.bandChanges().stream()
            .filter(it -> it.from().equals(spectrum.from()) && it.to().equals(spectrum.to()))
            .map(Figures::stretch)
            .toList());
  }

  private static SpectrumFigure.Stretch stretch(BandChange change) {
    Band band = change.band();
    return new SpectrumFigure.Stretch(
        band.name(), band.low(), band.high(), Link.Leaning.of(change.change()));
  }

  private void tuning(TuningCurve curve) {
    // A parameter read from a file must not choose the path.
    String stem = "tuning-" + curve.parameter();
    stem = FILE_NAME.matcher(stem + ".svg").matches() ? stem : "tuning-other";
    String name = stem + ".svg";
    for (int copy = 2; files.containsKey(name); copy++) {
      name = stem + "-" + copy + ".svg";
    }
    files.put(name, () -> new TuningFigure(curve).svg());
  }
}
