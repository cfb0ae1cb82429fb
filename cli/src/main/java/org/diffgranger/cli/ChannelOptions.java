package org.diffgranger.cli;

import java.util.List;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.Transform;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose each recording's channels and rows, and what is done to them. */
final class ChannelOptions {
  enum TransformName {
    none,
    diff,
    logdiff
  }

  @Option(
      names = "--channels",
      paramLabel = "NAME",
      split = ",",
      description = "Fit only these channels.")
  private @Nullable List<String> channels;

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = ",",
      description = "Leave these channels out.")
  private @Nullable List<String> exclude;

  @Option(
      names = "--skip",
      paramLabel = "RANGES",
      description = "Leave these rows out, as in 899,9633:9760.")
  private @Nullable List<String> skip;

  @Option(
      names = "--resample",
      paramLabel = "HZ",
      description = "Lower the sampling rate, behind an anti-alias filter.")
  private @Nullable Double resample;

  @Option(names = "--every", paramLabel = "K", description = "Keep every K-th row, with no filter.")
  private @Nullable Integer every;

  @Option(
      names = "--transform",
      paramLabel = "TRANSFORM",
      description = "Fit differences (diff) or growth rates (logdiff).")
  private @Nullable TransformName transform;

  Recordings configure(Recordings loader) {
    loader = Options.apply(loader, "--channels", channels, Recordings::channels);
    loader = Options.apply(loader, "--exclude", exclude, Recordings::exclude);
    loader = Options.apply(loader, "--skip", skip, (l, all) -> l.skip(String.join(",", all)));
    loader = Options.apply(loader, "--resample", resample, Recordings::resample);
    loader = Options.apply(loader, "--every", every, Recordings::every);
    return Options.apply(
        loader,
        "--transform",
        transform,
        (l, name) -> l.transform(Transform.valueOf(Options.constant(name))));
  }
}
