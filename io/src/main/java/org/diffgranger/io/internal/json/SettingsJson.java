package org.diffgranger.io.internal.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Evoked;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.internal.fit.FitSettings;

/** The key {@code options} of {@code fit.json}. */
final class SettingsJson {
  private enum Choice {
    AUTO,
    OFF;

    static Choice of(boolean auto) {
      return auto ? AUTO : OFF;
    }
  }

  private SettingsJson() {}

  /** The tests use no estimator and no tuning, and only they use blocks. */
  static Map<String, Object> of(Settings settings) {
    boolean tested = settings.fdr().isPresent();
    Map<String, Object> json = Json.object();
    json.put("method", tested ? Optional.empty() : settings.method());
    json.put("tuning", tested ? Optional.empty() : settings.tuning());
    json.put("lags", settings.lags());
    json.put("nu", settings.nu());
    json.put("lambda", settings.lambda());
    json.put("eta", settings.eta());
    json.put("raw", settings.raw());
    json.put("threshold", settings.threshold());
    json.put("tolerance", settings.tolerance());
    json.put("seed", settings.seed());
    json.put("stability", settings.stability());
    json.put("fdr", settings.fdr());
    boolean open = tested && settings.block().isEmpty();
    json.put("block", open ? Choice.of(settings.autoBlock()) : settings.block());
    boolean given = settings.passband().isPresent();
    json.put("passband", given ? settings.passband() : Choice.of(settings.autoPassband()));
    json.put("bands", settings.bands());
    json.put("evoked", settings.evoked());
    return json;
  }

  static Settings read(Value options, int version) {
    Value method = options.get("method");
    Value tuning = options.get("tuning");
    Value block = options.get("block");
    Value passband = options.get("passband");
    OptionalDouble fdr = options.get("fdr").optionalNumber();
    return new FitSettings(
        method.isNull() ? Method.DIRECT : method.oneOf(Method.values()),
        tuning.isNull() ? Tuning.EBIC : tuning.oneOf(Tuning.values()),
        options.get("lags").optionalCount(),
        options.get("nu").optionalNumber(),
        options.get("lambda").optionalNumber(),
        options.get("eta").optionalNumber(),
        options.get("raw").flag(),
        options.get("threshold").number(),
        options.get("tolerance").number(),
        options.get("seed").whole(),
        options.get("stability").optionalCount(),
        fdr,
        block.isText() ? OptionalInt.empty() : block.optionalCount(),
        // The tests of version 1 used blocks only when they were given.
        block.isText() ? isAuto(block) : fdr.isEmpty(),
        version > 1 && !passband.isText() ? Optional.of(passband.band()) : Optional.empty(),
        version > 1 && passband.isText() && isAuto(passband),
        version > 1 ? options.get("bands").list(Value::band) : List.of(),
        options.has("evoked") ? options.get("evoked").oneOf(Evoked.values()) : Evoked.KEEP);
  }

  private static boolean isAuto(Value choice) {
    return choice.oneOf(Choice.values()) == Choice.AUTO;
  }
}
