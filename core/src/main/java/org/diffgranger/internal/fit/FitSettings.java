package org.diffgranger.internal.fit;

import static org.diffgranger.internal.fit.SettingChecks.atLeast;
import static org.diffgranger.internal.fit.SettingChecks.requireFdr;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.solver.Penalties;

/** The one implementation of {@link Settings}. */
public record FitSettings(
    Method method,
    Tuning tuning,
    OptionalInt lags,
    OptionalDouble nu,
    OptionalDouble lambda,
    OptionalDouble eta,
    boolean raw,
    double threshold,
    double tolerance,
    long seed,
    OptionalInt stability,
    OptionalDouble fdr,
    OptionalInt block,
    boolean autoBlock,
    Optional<Band> passband,
    boolean autoPassband,
    List<Band> bands)
    implements Settings {

  /** The defaults. */
  public static FitSettings of(Method method) {
    return new Builder(method).build();
  }

  public FitSettings with(Consumer<Builder> change) {
    Builder builder = new Builder(this);
    change.accept(builder);
    return builder.build();
  }

  public FitSettings withLags(int value) {
    return with(s -> s.lags = OptionalInt.of(atLeast("lags", 1, value)));
  }

  public FitSettings withAutoLags() {
    return with(s -> s.lags = OptionalInt.empty());
  }

  public FitSettings withStability(int subsamples) {
    return with(s -> s.stability = OptionalInt.of(atLeast("stability", 2, subsamples)));
  }

  public FitSettings withFdr(double rate) {
    return with(s -> s.fdr = OptionalDouble.of(requireFdr(rate)));
  }

  public FitSettings withBlock(int rows) {
    return withoutBlocks().with(s -> s.block = OptionalInt.of(atLeast("block", 1, rows)));
  }

  public FitSettings withoutBlocks() {
    return with(
        s -> {
          s.block = OptionalInt.empty();
          s.autoBlock = false;
        });
  }

  public FitSettings withPassband(double low, double high) {
    return withoutPassband().with(s -> s.passband = Optional.of(new Band("passband", low, high)));
  }

  public FitSettings withoutPassband() {
    return with(
        s -> {
          s.passband = Optional.empty();
          s.autoPassband = false;
        });
  }

  public FitSettings withBands(List<Band> value) {
    return with(s -> s.bands = BandGain.requireDistinct(value));
  }

  /** Throws if a setting would be ignored, or contradicts another. */
  public void requireConsistent() {
    boolean baseline = method == Method.LASSO || method == Method.DANTZIG;
    refuse(nu.isPresent() && method != Method.DIRECT, "nu applies to the direct method only.");
    refuse(
        lambda.isPresent() && baseline,
        "lambda applies to the direct and joint methods. A baseline takes eta.");
    refuse(
        eta.isPresent() && !baseline,
        "eta applies to the lasso and dantzig methods. This one takes lambda.");
    refuse(block.isPresent() && fdr.isEmpty(), "block calibrates the edge tests, so it needs fdr.");
    refuse(
        fdr.isPresent() && stability.isPresent(),
        "fdr and stability are two ways to choose edges. Use one.");
    refuse(
        fdr.isPresent()
            && (baseline || nu.isPresent() || lambda.isPresent() || tuning == Tuning.ABIC),
        "With fdr the tests choose the edges, so a baseline method, a fixed penalty or abic tuning"
            + " would have no effect.");
    lags.ifPresent(order -> BandGain.requireSpectrum(bands, order));
  }

  private static void refuse(boolean conflict, String message) {
    if (conflict) {
      throw new InvalidInputException(message);
    }
  }

  /** Settings while they are being changed. */
  public static final class Builder {
    private final Method method;
    public Tuning tuning = Tuning.EBIC;
    public OptionalInt lags = OptionalInt.of(1);
    public OptionalDouble nu = OptionalDouble.empty();
    public OptionalDouble lambda = OptionalDouble.empty();
    public OptionalDouble eta = OptionalDouble.empty();
    public boolean raw;
    public double threshold;
    public double tolerance = Penalties.DEFAULT_TOLERANCE;
    public long seed;
    public OptionalInt stability = OptionalInt.empty();
    public OptionalDouble fdr = OptionalDouble.empty();
    public OptionalInt block = OptionalInt.empty();
    public boolean autoBlock = true;
    public Optional<Band> passband = Optional.empty();
    public boolean autoPassband = true;
    public List<Band> bands = List.of();

    /** The defaults. */
    public Builder(Method method) {
      this.method = method;
    }

    public Builder(Settings from) {
      this(from.method());
      tuning = from.tuning();
      lags = from.lags();
      nu = from.nu();
      lambda = from.lambda();
      eta = from.eta();
      raw = from.raw();
      threshold = from.threshold();
      tolerance = from.tolerance();
      seed = from.seed();
      stability = from.stability();
      fdr = from.fdr();
      block = from.block();
      autoBlock = from.autoBlock();
      passband = from.passband();
      autoPassband = from.autoPassband();
      bands = from.bands();
    }

    public FitSettings build() {
      return new FitSettings(
          method,
          tuning,
          lags,
          nu,
          lambda,
          eta,
          raw,
          threshold,
          tolerance,
          seed,
          stability,
          fdr,
          block,
          autoBlock,
          passband,
          autoPassband,
          List.copyOf(bands));
    }
  }
}
