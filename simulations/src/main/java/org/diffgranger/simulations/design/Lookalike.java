package org.diffgranger.simulations.design;

import java.util.List;
import org.diffgranger.Series;

/**
 * Fixed simulated pairs with the size and conditioning of real recordings, and known changes. The
 * paper's simulations are well-conditioned and their precision difference is sparse; recordings are
 * neither.
 */
public enum Lookalike {
  /** Like the paper's seizure recording. */
  EEG_19(19, 11, 8288, 6590),
  /** Like a minute of EEG with eyes open and a minute with eyes closed. */
  EEG_64(64, 5, 9632, 9632),
  /** Fewer rows than channels × lags, so that both covariance matrices are singular. */
  EEG_84(84, 12, 1000, 1000),
  /** Two resting scans, band-passed to 0.01–0.1 Hz, which leaves 71 independent rows in each. */
  FMRI_200(200, 1, 196, 196);

  public final int channels;

  /** The order at which the pair is fitted. */
  public final int lags;

  public final int firstRows;
  public final int secondRows;

  Lookalike(int channels, int lags, int firstRows, int secondRows) {
    this.channels = channels;
    this.lags = lags;
    this.firstRows = firstRows;
    this.secondRows = secondRows;
  }

  /** The models. Shorter series get larger changes, so that a fit can find them. */
  public Design design() {
    return switch (this) {
      case EEG_19 -> EegLike.design(channels, lags, 15, 0.1, 1);
      case EEG_64 -> EegLike.design(channels, lags, 15, 0.06, 1);
      case EEG_84 -> EegLike.design(channels, 3, 10, 0.4, 1);
      case FMRI_200 -> FmriLike.design(channels, 1);
    };
  }

  /** The first series and the second, drawn from {@link #design()}. */
  public List<Series> series() {
    Design design = design();
    return List.of(draw(design.first(), firstRows, 2), draw(design.second(), secondRows, 3));
  }

  private Series draw(Design.Model model, int rows, long seed) {
    return Series.of(
        this == FMRI_200 ? FmriLike.scan(model, rows, seed) : model.simulate(rows, seed));
  }
}
