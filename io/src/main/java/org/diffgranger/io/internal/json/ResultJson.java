package org.diffgranger.io.internal.json;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.diffgranger.Backend;
import org.diffgranger.BandChange;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Result;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Provenance;

/**
 * The keys that every stored result has. What is read is held to the result's own channels and
 * lags. A column that is not part of a finding's record is derived again, and not read.
 */
public final class ResultJson {
  /** Far above any order that can be fitted; it bounds the work that a damaged file can ask for. */
  static final int MOST_LAGS = 100_000;

  private final Value root;
  private final List<String> channels;
  private final Set<String> known;
  private final int lags;

  ResultJson(Value root) {
    this.root = root;
    channels = root.get("channels").list(Value::text);
    known = new HashSet<>(channels);
    root.get("channels")
        .require(!channels.isEmpty() && known.size() == channels.size(), "distinct names");
    lags = root.get("lags").between(1, MOST_LAGS);
  }

  /**
   * The first keys of a document.
   *
   * @param version raised only when a key changes its meaning or goes away. Readers ignore new keys
   */
  public static Map<String, Object> start(int version, Backend code, Provenance made) {
    Map<String, Object> json = Json.object("formatVersion", version);
    json.put(
        "versions",
        Json.object("diffgranger", code.version(), "kernels", code.kernels(), "blas", code.blas()));
    json.put("command", made.command());
    json.put("notes", made.notes());
    return json;
  }

  public static Backend backend(Value root) {
    Value versions = root.get("versions");
    return new Backend(
        versions.get("diffgranger").text(),
        versions.get("kernels").text(),
        versions.get("blas").text());
  }

  /** The provenance that {@link #start} wrote. */
  public static Provenance provenance(Value root, List<Warning> resultWarnings) {
    return new Provenance(resultWarnings)
        .withCommand(root.get("command").list(Value::text))
        .withNotes(root.get("notes").list(Value::text));
  }

  /** Adds all that a {@link Result} has, but for its warnings. */
  static void addFindings(Map<String, Object> json, Result result) {
    Listings listings = Findings.of(result).listings();
    json.put("channels", result.channels());
    json.put("lags", result.lags());
    json.put("samplingRate", result.samplingRate());
    json.put("edges", listings.edges());
    json.put("pairs", listings.pairs());
    json.put("bandChanges", listings.bands());
    json.put("spectra", result.spectra());
    json.put("leadLag", result.leadLag());
    json.put("channelSpectra", result.channelSpectra());
  }

  List<String> channels() {
    return channels;
  }

  int lags() {
    return lags;
  }

  OptionalDouble samplingRate() {
    return root.get("samplingRate")
        .optional(rate -> OptionalDouble.of(rate.positive()))
        .orElse(OptionalDouble.empty());
  }

  List<Edge> edges() {
    return root.get("edges").list(this::edge);
  }

  List<PairChange> pairs(int highestOrder) {
    return root.get("pairs").list(pair -> pair(pair, highestOrder));
  }

  List<BandChange> bandChanges() {
    return root.get("bandChanges").list(this::bandChange);
  }

  List<GainSpectrum> spectra() {
    return root.get("spectra").list(this::spectrum);
  }

  Optional<LeadLag> leadLag() {
    return root.get("leadLag").optional(test -> test.as(LeadLag.class));
  }

  Optional<ChannelSpectra> channelSpectra() {
    return root.get("channelSpectra").optional(ResultJson::channelSpectra);
  }

  /** The warnings of the first format have no figures and no advice. */
  public static Warning warning(Value warning) {
    return warning.has("figures")
        ? warning.as(Warning.class)
        : new Warning(warning.get("code").text(), warning.get("message").text());
  }

  String channel(Value owner, String key) {
    Value name = owner.get(key);
    name.require(known.contains(name.text()), "one of the channels");
    return name.text();
  }

  int lag(Value owner) {
    return owner.get("lag").between(1, lags);
  }

  private Edge edge(Value edge) {
    return new Edge(
        channel(edge, "from"),
        channel(edge, "to"),
        lag(edge),
        edge.get("delta").finite(),
        edge.get("delta_std").finite(),
        edge.get("p_value").optional(present -> test(edge)),
        edge.get("votes_positive")
            .optional(it -> new Edge.Votes(it.number(), edge.get("votes_negative").number())));
  }

  private static Edge.Test test(Value edge) {
    return new Edge.Test(
        edge.get("std_error").number(),
        edge.get("lower").number(),
        edge.get("upper").number(),
        edge.get("p_value").number(),
        edge.get("q_value").number());
  }

  private PairChange pair(Value pair, int highestOrder) {
    return new PairChange(
        channel(pair, "from"),
        channel(pair, "to"),
        pair.get("lag").between(1, highestOrder),
        pair.get("delta_std").finite(),
        pair.get("p_value").number(),
        pair.get("q_value").number());
  }

  private BandChange bandChange(Value change) {
    return new BandChange(
        channel(change, "from"),
        channel(change, "to"),
        change.band(),
        change.get("change").finite(),
        change.get("std_error").number(),
        change.get("p_value").number(),
        change.get("q_value").number());
  }

  private GainSpectrum spectrum(Value spectrum) {
    return new GainSpectrum(
        channel(spectrum, "from"),
        channel(spectrum, "to"),
        spectrum.get("samplingRate").positive(),
        spectrum.get("first").list(Value::finite),
        spectrum.get("second").list(Value::finite));
  }

  private static ChannelSpectra channelSpectra(Value stored) {
    ChannelSpectra spectra = stored.as(ChannelSpectra.class);
    int points = stored.get("frequencies").list(Value::finite).size();
    stored.require(
        points > 0
            && !spectra.channels().isEmpty()
            && spectra.channels().stream()
                .allMatch(it -> it.first().size() == points && it.second().size() == points),
        "channels with a value at each frequency");
    return spectra;
  }
}
