package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.diffgranger.Backend;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;

/**
 * Writes the fields of the values that results are made of, as in {@code out.objects("edges",
 * edges, parts::edge)}. {@link PartReader} reads them back.
 */
public final class PartWriter {
  private final JsonOutput out;
  private final JsonGenerator json;

  public PartWriter(JsonOutput out) {
    this.out = out;
    json = out.json();
  }

  /** The whole object {@code versions}. */
  public void versions(Backend backend) throws IOException {
    json.writeObjectFieldStart("versions");
    json.writeStringField("diffgranger", backend.version());
    json.writeStringField("kernels", backend.kernels());
    json.writeStringField("blas", backend.blas());
    json.writeEndObject();
  }

  public void edge(Edge edge) throws IOException {
    ends(edge.from(), edge.to());
    json.writeNumberField("lag", edge.lag());
    json.writeNumberField("delta", edge.delta());
    json.writeNumberField("delta_std", edge.deltaStd());
    if (edge.test().isPresent()) {
      Edge.Test test = edge.test().get();
      json.writeNumberField("std_error", test.standardError());
      json.writeNumberField("lower", test.lower());
      json.writeNumberField("upper", test.upper());
      significance(test.pValue(), test.qValue());
    }
    if (edge.votes().isPresent()) {
      json.writeNumberField("votes_positive", edge.votes().get().positive());
      json.writeNumberField("votes_negative", edge.votes().get().negative());
    }
  }

  public void pair(PairChange pair) throws IOException {
    ends(pair.from(), pair.to());
    json.writeNumberField("lag", pair.lag());
    json.writeNumberField("delta_std", pair.deltaStd());
    significance(pair.pValue(), pair.qValue());
  }

  public void openChange(OpenChange change) throws IOException {
    json.writeStringField("to", change.to());
    significance(change.pValue(), change.qValue());
    out.objects(
        "candidates",
        change.candidates(),
        candidate -> {
          json.writeStringField("from", candidate.from());
          json.writeNumberField("lag", candidate.lag());
          json.writeNumberField("delta_std", candidate.deltaStd());
          json.writeNumberField("weight", candidate.weight());
        });
  }

  public void band(Band band) throws IOException {
    json.writeStringField("band", band.name());
    json.writeNumberField("low", band.low());
    json.writeNumberField("high", band.high());
  }

  public void bandChange(BandChange change) throws IOException {
    ends(change.from(), change.to());
    band(change.band());
    json.writeNumberField("change", change.change());
    json.writeNumberField("std_error", change.standardError());
    significance(change.pValue(), change.qValue());
  }

  public void spectrum(GainSpectrum spectrum) throws IOException {
    ends(spectrum.from(), spectrum.to());
    json.writeNumberField("samplingRate", spectrum.samplingRate());
    out.numbers("first", spectrum.first());
    out.numbers("second", spectrum.second());
  }

  public void warning(Warning warning) throws IOException {
    json.writeStringField("code", warning.code());
    json.writeStringField("message", warning.message());
    out.numbersByKey("figures", warning.figures());
    out.objects(
        "advice",
        warning.advice(),
        advice -> {
          json.writeStringField("purpose", advice.purpose());
          json.writeStringField("setting", advice.setting());
          json.writeStringField("value", advice.value());
        });
  }

  public void curve(TuningCurve curve) throws IOException {
    json.writeStringField("parameter", curve.parameter());
    json.writeStringField("criterion", curve.criterion());
    out.numbers("values", curve.values());
    out.numbers("scores", curve.scores());
    json.writeNumberField("chosen", curve.chosen());
  }

  private void ends(String from, String to) throws IOException {
    json.writeStringField("from", from);
    json.writeStringField("to", to);
  }

  private void significance(double p, double q) throws IOException {
    json.writeNumberField("p_value", p);
    json.writeNumberField("q_value", q);
  }
}
