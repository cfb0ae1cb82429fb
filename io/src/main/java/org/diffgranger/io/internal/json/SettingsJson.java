package org.diffgranger.io.internal.json;

import java.util.Map;
import java.util.Optional;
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
    return json;
  }

  static Settings read(Value options, int version) {
    Value method = options.get("method");
    Value tuning = options.get("tuning");
    FitSettings.Builder settings =
        new FitSettings.Builder(method.isNull() ? Method.DIRECT : method.oneOf(Method.values()));
    settings.tuning = tuning.isNull() ? Tuning.EBIC : tuning.oneOf(Tuning.values());
    settings.lags = options.get("lags").optionalCount();
    settings.nu = options.get("nu").optionalNumber();
    settings.lambda = options.get("lambda").optionalNumber();
    settings.eta = options.get("eta").optionalNumber();
    settings.raw = options.get("raw").flag();
    settings.threshold = options.get("threshold").number();
    settings.tolerance = options.get("tolerance").number();
    settings.seed = options.get("seed").whole();
    settings.stability = options.get("stability").optionalCount();
    settings.fdr = options.get("fdr").optionalNumber();
    Value block = options.get("block");
    if (block.isText()) {
      settings.autoBlock = isAuto(block);
    } else {
      settings.block = block.optionalCount();
      // The tests of version 1 used blocks only when they were given.
      settings.autoBlock = settings.fdr.isEmpty();
    }
    Value passband = options.get("passband");
    settings.autoPassband = version > 1 && passband.isText() && isAuto(passband);
    if (version > 1) {
      settings.passband = passband.isText() ? Optional.empty() : Optional.of(passband.band());
      settings.bands = options.get("bands").list(Value::band);
    }
    return settings.build();
  }

  private static boolean isAuto(Value choice) {
    return choice.oneOf(Choice.values()) == Choice.AUTO;
  }
}
