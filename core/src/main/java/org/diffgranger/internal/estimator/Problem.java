package org.diffgranger.internal.estimator;

import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one fit share. It belongs to one thread. Closing it frees the contrast; the
 * moments stay with whoever made them.
 */
public final class Problem implements AutoCloseable {
  private final PairMoments moments;
  private final PairMoments contrastMoments;
  private final Estimation settings;
  private final Workers workers;
  private @Nullable Contrast contrast;

  /**
   * The contrast may be on other rows than the paper's stages use, such as those in a pass band.
   */
  public Problem(
      PairMoments moments, PairMoments contrastMoments, Estimation settings, Workers workers) {
    this.moments = moments;
    this.contrastMoments = contrastMoments;
    this.settings = settings;
    this.workers = workers;
  }

  public PairMoments moments() {
    return moments;
  }

  public PairMoments contrastMoments() {
    return contrastMoments;
  }

  public Estimation settings() {
    return settings;
  }

  public Workers workers() {
    return workers;
  }

  /** Computed on first use: fixed penalties and the aBIC do without it. */
  public Contrast contrast() {
    if (contrast == null) {
      workers.progress("Profiling out the shared network", 0, 1);
      contrast = Contrast.of(contrastMoments, workers);
    }
    return contrast;
  }

  @Override
  public void close() {
    if (contrast != null) {
      contrast.close();
    }
  }
}
