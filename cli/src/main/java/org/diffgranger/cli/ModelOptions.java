package org.diffgranger.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.diffgranger.Advice;
import org.diffgranger.Band;
import org.diffgranger.ChangeTests;
import org.diffgranger.DiffGranger;
import org.diffgranger.Evoked;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.ProgressListener;
import org.diffgranger.Series;
import org.diffgranger.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that configure the estimator. The library holds their defaults and their ranges. */
final class ModelOptions {
  /** Lower case, as they are typed and completed. */
  enum MethodName {
    direct,
    joint,
    lasso,
    dantzig
  }

  enum TuningName {
    ebic,
    abic
  }

  @Option(names = "--lags", paramLabel = "N|auto", description = "VAR order (default: 1).")
  private @Nullable String lags;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "direct (default), joint, or the baselines lasso and dantzig.")
  private MethodName method = MethodName.direct;

  @Option(
      names = "--tuning",
      paramLabel = "TUNING",
      description = "ebic (default), or the paper's abic.")
  private @Nullable TuningName tuning;

  @Option(
      names = "--fdr",
      paramLabel = "Q",
      description =
          "Test every pair and edge, and report those found at this false discovery rate.")
  private @Nullable Double fdr;

  @Option(
      names = "--block",
      paramLabel = "N|auto|off",
      description = "With --fdr: allow for bursts, on blocks of N rows (default: auto).")
  private @Nullable String block;

  @Mixin private BandsOption bands = new BandsOption();

  @Option(
      names = "--passband",
      paramLabel = "LOW:HIGH",
      description = "The band in Hz that a filter has left; or auto (default), or off.")
  private @Nullable String passband;

  @Option(
      names = "--evoked",
      paramLabel = "auto|remove|keep",
      description =
          "Take out each side's trial average (default: auto, where it is clearly there).")
  private @Nullable Evoked evoked;

  @Option(
      names = "--stability",
      paramLabel = "K",
      description = "Vote over K interleaved subsamples.")
  private @Nullable Integer stability;

  @Option(names = "--nu", paramLabel = "X", description = "Fix the penalty of stage 1.")
  private @Nullable Double nu;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description = "Fix the penalty of stage 2, and report its solution without a refit.")
  private @Nullable Double lambda;

  @Option(names = "--eta", paramLabel = "X", description = "The same for a baseline.")
  private @Nullable Double eta;

  @Option(names = "--raw", description = "Do not centre or scale the channels.")
  private boolean raw;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "Drop changes no larger than X, on the fitted scale.")
  private @Nullable Double threshold;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "Largest relative violation of the optimality conditions (default: 1e-4).")
  private @Nullable Double tolerance;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private @Nullable Integer threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Recorded only: no method draws random numbers.")
  private @Nullable Long seed;

  /** Checks the options alone and together. It reads no file and loads no native library. */
  BiFunction<Series, Series, Fit> procedure(ProgressListener listener) {
    DiffGranger estimator = estimator().progress(listener);
    List<Band> asked = bands.bands();
    if (fdr == null) {
      if (block != null || !asked.isEmpty()) {
        throw InvalidInputException.of(
            (block != null ? "--block" : "--bands") + " belongs to the tests.",
            new Advice("To run them", "fdr", "0.1"));
      }
      return estimator::fit;
    }
    ChangeTests blocked = Options.apply(estimator.tests(), "--block", block, ModelOptions::block);
    ChangeTests tests = Options.apply(blocked, "--bands", asked, ChangeTests::bands).validate();
    return (first, second) -> tests.run(first, second).toFit();
  }

  boolean hasOneThread() {
    return threads != null && threads == 1;
  }

  private DiffGranger estimator() {
    DiffGranger estimator = DiffGranger.of(Method.valueOf(Options.constant(method)));
    estimator = Options.apply(estimator, "--lags", lags, ModelOptions::lags);
    estimator =
        Options.apply(
            estimator,
            "--tuning",
            tuning,
            (e, name) -> e.tuning(Tuning.valueOf(Options.constant(name))));
    estimator = Options.apply(estimator, "--fdr", fdr, DiffGranger::fdr);
    estimator = Options.apply(estimator, "--passband", passband, ModelOptions::passband);
    estimator = Options.apply(estimator, "--evoked", evoked, DiffGranger::evoked);
    estimator = Options.apply(estimator, "--stability", stability, DiffGranger::stability);
    estimator = Options.apply(estimator, "--nu", nu, DiffGranger::nu);
    estimator = Options.apply(estimator, "--lambda", lambda, DiffGranger::lambda);
    estimator = Options.apply(estimator, "--eta", eta, DiffGranger::eta);
    estimator = Options.apply(estimator, "--threshold", threshold, DiffGranger::threshold);
    estimator = Options.apply(estimator, "--tolerance", tolerance, DiffGranger::tolerance);
    estimator = Options.apply(estimator, "--threads", threads, DiffGranger::threads);
    estimator = Options.apply(estimator, "--seed", seed, DiffGranger::seed);
    estimator = raw ? estimator.raw() : estimator;
    estimator.validate();
    return estimator;
  }

  private static DiffGranger lags(DiffGranger estimator, String lags) {
    return lags.equalsIgnoreCase("auto")
        ? estimator.autoLags()
        : estimator.lags(Options.count(lags, "auto"));
  }

  private static ChangeTests block(ChangeTests tests, String block) {
    return switch (block.toLowerCase(Locale.ROOT)) {
      case "auto" -> tests;
      case "off" -> tests.noBlocks();
      default -> tests.block(Options.count(block, "auto or off"));
    };
  }

  private static DiffGranger passband(DiffGranger estimator, String passband) {
    return switch (passband.toLowerCase(Locale.ROOT)) {
      case "auto" -> estimator;
      case "off" -> estimator.noPassband();
      default -> {
        Band band = BandsOption.range("passband", passband, "auto, off, or Hz such as 0.01:0.1");
        yield estimator.passband(band.low(), band.high());
      }
    };
  }
}
