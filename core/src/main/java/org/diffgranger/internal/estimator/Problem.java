package org.diffgranger.internal.estimator;

import org.diffgranger.Settings;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/** What the steps of one fit share. It belongs to one thread. */
public final class Problem {
  private final PairMoments moments;
  private final Settings settings;
  private final Workers workers;
  private @Nullable Contrast contrast;

  public Problem(PairMoments moments, Settings settings, Workers workers) {
    this.moments = moments;
    this.settings = settings;
    this.workers = workers;
  }

  public PairMoments moments() {
    return moments;
  }

  public Settings settings() {
    return settings;
  }

  public Workers workers() {
    return workers;
  }

  /** Computed on first use: fixed penalties and the aBIC do without it. */
  public Contrast contrast() {
    if (contrast == null) {
      workers.progress("Profiling out the shared network", 0, 1);
      contrast = Contrast.of(moments, workers);
    }
    return contrast;
  }
}
