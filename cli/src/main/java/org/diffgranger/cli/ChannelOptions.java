package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.Transform;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose each recording's channels and rows, and what is done to them. */
final class ChannelOptions {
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
      split = ",",
      description =
          "Fit differences (diff) or growth rates (logdiff). NAME=diff, NAME=logdiff or NAME=none"
              + " sets one channel.")
  private @Nullable List<String> transforms;

  @Option(
      names = "--types",
      paramLabel = "KIND",
      split = ",",
      description = "The kinds of channel to fit, such as eeg,eog or all. Default: brain signals.")
  private @Nullable List<String> types;

  @Option(names = "--keep-bad", description = "Keep the spans, trials and channels marked as bad.")
  private boolean keepBad;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Markers from a table of onset, duration and trial_type.")
  private @Nullable List<Path> events;

  @Option(
      names = "--window",
      paramLabel = "FROM:TO",
      description = "Keep this stretch around each marker or time zero, as in 0s:0.8s.")
  private @Nullable String window;

  @Option(
      names = "--ignore-markers",
      paramLabel = "LABEL",
      split = ",",
      description = "Markers that do not end a block.")
  private @Nullable List<String> ignoredMarkers;

  boolean hasEvents() {
    return events != null;
  }

  Recordings configure(Recordings loader) {
    loader = Options.apply(loader, "--channels", channels, Recordings::channels);
    loader = Options.apply(loader, "--exclude", exclude, Recordings::exclude);
    loader = Options.apply(loader, "--types", types, Recordings::types);
    loader =
        Options.apply(loader, "--events", events, (l, all) -> l.events(all.toArray(Path[]::new)));
    loader = Options.apply(loader, "--window", window, Recordings::window);
    loader = Options.apply(loader, "--ignore-markers", ignoredMarkers, Recordings::ignoreMarkers);
    loader = Options.apply(loader, "--skip", skip, (l, all) -> l.skip(String.join(",", all)));
    loader = Options.apply(loader, "--resample", resample, Recordings::resample);
    loader = Options.apply(loader, "--every", every, Recordings::every);
    return Options.apply(
        loader.keepBad(keepBad), "--transform", transforms, ChannelOptions::transform);
  }

  private static Recordings transform(Recordings loader, List<String> entries) {
    for (String entry : entries) {
      int sign = entry.lastIndexOf('=');
      Transform transform =
          Arrays.stream(Transform.values())
              .filter(one -> one.name().equalsIgnoreCase(entry.substring(sign + 1).strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "Give none, diff or logdiff, perhaps after NAME=, not '" + entry + "'."));
      loader =
          sign < 0
              ? loader.transform(transform)
              : loader.transform(entry.substring(0, sign), transform);
    }
    return loader;
  }
}
