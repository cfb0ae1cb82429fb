package org.diffgranger.io.internal.json;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.diffgranger.Advice;
import org.diffgranger.Backend;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;

/** Reads what {@link PartWriter} wrote, and holds it to the result's own channels and lags. */
public final class PartReader {
  /** Far above any order that can be fitted; it bounds the work that a damaged file can ask for. */
  private static final int MOST_LAGS = 100_000;

  private final List<String> channels;
  private final Set<String> known;
  private final int lags;

  /** Takes the keys {@code channels} and {@code lags} of a result. */
  public PartReader(Value root) {
    channels = root.get("channels").list(Value::text);
    known = new HashSet<>(channels);
    root.get("channels")
        .require(!channels.isEmpty() && known.size() == channels.size(), "distinct names");
    lags = root.get("lags").between(1, MOST_LAGS);
  }

  public List<String> channels() {
    return channels;
  }

  public int lags() {
    return lags;
  }

  public static Backend versions(Value versions) {
    return new Backend(
        versions.get("diffgranger").text(),
        versions.get("kernels").text(),
        versions.get("blas").text());
  }

  public Edge edge(Value edge) {
    return new Edge(
        channel(edge, "from"),
        channel(edge, "to"),
        lag(edge),
        edge.get("delta").finite(),
        edge.get("delta_std").finite(),
        edge.has("p_value") ? Optional.of(test(edge)) : Optional.empty(),
        edge.has("votes_positive") ? Optional.of(votes(edge)) : Optional.empty());
  }

  public PairChange pair(Value pair) {
    return new PairChange(
        channel(pair, "from"),
        channel(pair, "to"),
        lag(pair),
        pair.get("delta_std").finite(),
        pair.get("p_value").number(),
        pair.get("q_value").number());
  }

  public OpenChange openChange(Value change) {
    return new OpenChange(
        channel(change, "to"),
        change.get("candidates").list(this::candidate),
        change.get("p_value").number(),
        change.get("q_value").number());
  }

  public static Band band(Value band) {
    String name = band.get("band").text();
    double low = band.get("low").finite();
    double high = band.get("high").finite();
    band.require(!name.isBlank() && low >= 0 && high > low, "a named, rising range of frequencies");
    return new Band(name, low, high);
  }

  public BandChange bandChange(Value change) {
    return new BandChange(
        channel(change, "from"),
        channel(change, "to"),
        band(change),
        change.get("change").finite(),
        change.get("std_error").number(),
        change.get("p_value").number(),
        change.get("q_value").number());
  }

  public GainSpectrum spectrum(Value spectrum) {
    return new GainSpectrum(
        channel(spectrum, "from"),
        channel(spectrum, "to"),
        spectrum.get("samplingRate").positive(),
        spectrum.get("first").list(Value::finite),
        spectrum.get("second").list(Value::finite));
  }

  /** The warnings of format version 1 have no figures and no advice. */
  public static Warning warning(Value warning) {
    String code = warning.get("code").text();
    String message = warning.get("message").text();
    if (!warning.has("figures")) {
      return new Warning(code, message);
    }
    List<Advice> advice =
        warning
            .get("advice")
            .list(
                it ->
                    new Advice(
                        it.get("purpose").text(),
                        it.get("setting").text(),
                        it.get("value").text()));
    return new Warning(code, message, warning.get("figures").numbersByKey(), advice);
  }

  public static TuningCurve curve(Value curve) {
    List<Double> values = curve.get("values").list(Value::finite);
    List<Double> scores = curve.get("scores").list(Value::number);
    curve.get("scores").require(scores.size() == values.size(), "as many as the values");
    return new TuningCurve(
        curve.get("parameter").text(),
        curve.get("criterion").text(),
        values,
        scores,
        curve.get("chosen").between(0, values.size() - 1));
  }

  private OpenChange.Candidate candidate(Value candidate) {
    return new OpenChange.Candidate(
        channel(candidate, "from"),
        lag(candidate),
        candidate.get("delta_std").finite(),
        candidate.get("weight").finite());
  }

  private String channel(Value owner, String key) {
    Value name = owner.get(key);
    name.require(known.contains(name.text()), "one of the channels");
    return name.text();
  }

  private int lag(Value owner) {
    return owner.get("lag").between(1, lags);
  }

  private static Edge.Test test(Value edge) {
    return new Edge.Test(
        edge.get("std_error").number(),
        edge.get("lower").number(),
        edge.get("upper").number(),
        edge.get("p_value").number(),
        edge.get("q_value").number());
  }

  private static Edge.Votes votes(Value edge) {
    return new Edge.Votes(edge.get("votes_positive").number(), edge.get("votes_negative").number());
  }
}
