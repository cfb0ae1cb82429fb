package org.diffgranger.io.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.Fit;
import org.diffgranger.GainSpectrum;
import org.diffgranger.PairChange;
import org.diffgranger.Result;
import org.diffgranger.TuningCurve;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Figure;
import org.diffgranger.io.internal.figure.HeatMapFigure;
import org.diffgranger.io.internal.figure.Legend;
import org.diffgranger.io.internal.figure.Link;
import org.diffgranger.io.internal.figure.NetworkFigure;
import org.diffgranger.io.internal.figure.SpectrumFigure;
import org.diffgranger.io.internal.figure.TuningFigure;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Sentences;

/** Every figure of a result, drawn once for both the page and the SVG files. */
public final class Figures {
  public static final Pattern FILE_NAME =
      Pattern.compile(
          "(network(-band\\d+-\\w*)?|(channel-)?spectra|people-(values|distance)|heatmap-(pairs|lag\\d+)"
              + "|tuning-(nu|lambda|eta|lags|other)(-\\d+)?)\\.svg");

  private static final int MOST_SPECTRA = 6;
  private static final int MOST_ARROWS_IN_BAND = 20;
  private static final int STEPS_OF_FREQUENCY = 120;

  private final Findings findings;
  private final Result result;
  private final Map<String, Supplier<Figure>> files = new LinkedHashMap<>();

  /** Each is drawn when it is first needed, so that tables can be written meanwhile. */
  private final Map<String, Figure> drawn = new ConcurrentHashMap<>();

  public Figures(Findings findings) {
    this.findings = findings;
    result = findings.result();
    pairs();
    findings.bands().forEach(this::band);
    if (findings.directed()) {
      spectra();
    }
    result.channelSpectra().ifPresent(this::channelSpectra);
    List<Supplier<String>> maps =
        HeatMapFigure.ofLags(result.channels(), findings.edges(), result.lags());
    for (int lag = 1; lag <= maps.size(); lag++) {
      addWhole("heatmap-lag" + lag + ".svg", maps.get(lag - 1));
    }
    if (result instanceof Fit fit) {
      fit.tuningCurves().forEach(this::tuning);
    }
  }

  /** The SVG documents, by the names of their files. */
  public Map<String, Content> byFileName() {
    Map<String, Content> contents = new LinkedHashMap<>();
    files.keySet().forEach(name -> contents.put(name, out -> out.write(figure(name).svg())));
    return contents;
  }

  /** The figures whose files' names start like this. */
  public List<Figure> named(String start) {
    return files.keySet().stream().filter(it -> it.startsWith(start)).map(this::figure).toList();
  }

  public String network() {
    return figure("network.svg").svg();
  }

  /** The name must be one that {@link #FILE_NAME} matches. */
  void add(String name, Supplier<Figure> figure) {
    files.put(name, figure);
  }

  private void addWhole(String name, Supplier<String> svg) {
    add(name, () -> Figure.whole(svg.get()));
  }

  private Figure figure(String name) {
    return drawn.computeIfAbsent(name, absent -> Objects.requireNonNull(files.get(name)).get());
  }

  /** The network, and a heat map of all the pairs if it is crowded and no lag's map shows them. */
  private void pairs() {
    List<Link> links = findings.changedPairs().stream().map(this::link).toList();
    int most = NetworkFigure.LEGIBLE_ARROWS;
    Legend legend = new Legend("higher", findings.shortLabels(), findings.directed());
    addWhole("network.svg", () -> NetworkFigure.svg(result.channels(), links, legend, most, ""));
    if (links.size() > most && findings.pairsAddToEdges()) {
      HeatMapFigure map = new HeatMapFigure(result.channels(), links);
      addWhole(
          "heatmap-pairs.svg", () -> map.svg(links, "Change at the leading lag, standardised"));
    }
  }

  private Link link(PairChange pair) {
    return new Link(
        pair.from(),
        pair.to(),
        Math.abs(pair.deltaStd()),
        Link.Leaning.of(pair.deltaStd()),
        "lag " + pair.lag() + ": " + Text.signed(pair.deltaStd()) + " standardised",
        result.leadLag().isPresent() && !findings.isConfirmed(pair));
  }

  private void band(Band band) {
    List<Link> links =
        result.bandChanges().stream()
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
    String stem = "network-band" + (findings.placeOf(band) + 1) + "-" + name.replaceAll("\\W", "_");
    Legend legend = new Legend("stronger", findings.shortLabels(), true);
    addWhole(
        stem + ".svg",
        () -> NetworkFigure.svg(result.channels(), links, legend, MOST_ARROWS_IN_BAND, title));
  }

  /** The pairs that lead the sentences about bands come first. */
  private void spectra() {
    Map<List<String>, GainSpectrum> byPair = new LinkedHashMap<>();
    result.spectra().forEach(it -> byPair.put(List.of(it.from(), it.to()), it));
    List<GainSpectrum> leading =
        Stream.concat(
                new Sentences(findings)
                    .leadingBandChanges().stream().map(it -> List.of(it.from(), it.to())),
                byPair.keySet().stream())
            .distinct()
            .flatMap(pair -> Stream.ofNullable(byPair.get(pair)))
            .limit(MOST_SPECTRA)
            .toList();
    if (!leading.isEmpty()) {
      SpectrumFigure figure = new SpectrumFigure("gain", "Hz", findings.shortLabels());
      add("spectra.svg", () -> figure.draw(leading.stream().map(this::panel).toList()));
    }
  }

  private void channelSpectra(ChannelSpectra spectra) {
    String unit = result.samplingRate().isPresent() ? "Hz" : "cycles per row";
    double rate = result.samplingRate().orElse(1);
    List<Double> hertz = spectra.frequencies().stream().map(cycles -> cycles * rate).toList();
    Function<ChannelSpectra.Channel, SpectrumFigure.Panel> panel =
        it ->
            new SpectrumFigure.Panel(
                Text.shortened(it.name(), 28),
                hertz,
                power(it.first()),
                power(it.second()),
                List.of());
    SpectrumFigure figure =
        new SpectrumFigure(
            findings.states().isEmpty() ? "power" : "ratio of power", unit, findings.shortLabels());
    add(
        "channel-spectra.svg",
        () ->
            figure.draw(
                mostDifferentFirst(spectra).stream().limit(MOST_SPECTRA).map(panel).toList()));
  }

  /** By the mean distance between a channel's two spectra. */
  static List<ChannelSpectra.Channel> mostDifferentFirst(ChannelSpectra spectra) {
    ToDoubleFunction<ChannelSpectra.Channel> nearness =
        it ->
            -IntStream.range(0, it.first().size())
                .mapToDouble(k -> Math.abs(it.first().get(k) - it.second().get(k)))
                .sum();
    return spectra.channels().stream().sorted(Comparator.comparingDouble(nearness)).toList();
  }

  private static List<Double> power(List<Double> decibels) {
    return decibels.stream().map(level -> Math.pow(10, level / 10)).toList();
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
        Text.shortened(spectrum.from(), 14) + " → " + Text.shortened(spectrum.to(), 14),
        hertz,
        hertz.stream().map(spectrum::firstGain).toList(),
        hertz.stream().map(spectrum::secondGain).toList(),
        result.bandChanges().stream()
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
    addWhole(name, () -> new TuningFigure(curve).svg());
  }
}
