package org.diffgranger.cli;

import org.diffgranger.DiffGranger;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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
      description = "Test every edge, and report those found at this false discovery rate.")
  private @Nullable Double fdr;

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "Calibrate those tests on blocks of N rows, for real recordings.")
  private @Nullable Integer block;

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
  DiffGranger estimator() {
    DiffGranger estimator = DiffGranger.of(Method.valueOf(Options.constant(method)));
    estimator = Options.apply(estimator, "--lags", lags, ModelOptions::lags);
    estimator =
        Options.apply(
            estimator,
            "--tuning",
            tuning,
            (e, name) -> e.tuning(Tuning.valueOf(Options.constant(name))));
    estimator = Options.apply(estimator, "--fdr", fdr, DiffGranger::fdr);
    estimator = Options.apply(estimator, "--block", block, DiffGranger::block);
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
    try {
      return lags.equalsIgnoreCase("auto")
          ? estimator.autoLags()
          : estimator.lags(Converters.count(lags));
    } catch (TypeConversionException e) {
      throw new InvalidInputException("Give a whole number or auto, not '" + lags + "'.", e);
    }
  }
}
