package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/**
 * The tests, on the fitted scale: {@link Stepwise} finds the changes, again on {@link Blocks} if
 * the {@link BlockAdvice} calls for them; {@link Location} tells where they lie, and {@link
 * BandTests} at which frequencies. The error control is checked by simulation, not proved.
 */
public final class EdgeTests {
  private final TestModel model;
  private final double rate;
  private final Stepwise stepwise;
  private final OptionalInt block;
  private final Location location;
  private final List<Warning> warnings = new ArrayList<>();

  /** Runs the tests. The moments and the contrast are those of the pair, and stay the caller's. */
  public EdgeTests(
      ScaledPair pair,
      PairMoments moments,
      Contrast contrast,
      double rate,
      OptionalInt given,
      boolean autoBlock,
      Workers workers) {
    this.rate = rate;
    model = TestModel.of(pair, moments, contrast, workers);
    Optional<Blocks> blocks =
        given.stream().mapToObj(n -> Blocks.required(pair, model.lags(), n)).findAny();
    if (autoBlock) {
      // Where the series' own fits show the need already, a search without blocks would be wasted.
      blocks =
          model
              .ownFits()
              .filter(fits -> BlockAdvice.hasLongSeries(model.scores()))
              .flatMap(
                  fits ->
                      longer(new BlockAdvice(model.scores(), fits, OptionalInt.empty(), workers)))
              .filter(cut -> cut.canDiscover(model.edges(), rate));
    }
    Stepwise run;
    BlockAdvice advice;
    Optional<Blocks> longer = blocks;
    do {
      blocks = longer;
      workers.progress(blocks.isPresent() ? "Testing edges on blocks" : "Testing edges", 0, 1);
      run = Stepwise.run(model, rate, blocks, workers);
      List<Target> targets = run.targets();
      advice =
          new BlockAdvice(
              model.scores(), j -> model.scores().residual(targets.get(j)), size(blocks), workers);
      longer = longer(advice);
    } while (autoBlock && longer.isPresent() && longer.get().canDiscover(model.edges(), rate));
    stepwise = run;
    block = size(blocks);
    location = Location.of(run.discoveries(), contrast.channels(), model.edges(), rate);
    blocks.ifPresent(cut -> warnings.addAll(cut.warnings(model.edges(), rate)));
    warnings.addAll(advice.warnings(longer.isPresent()));
  }

  public Location location() {
    return location;
  }

  public EdgeStatistics statistics() {
    return stepwise.statistics();
  }

  public double globalPValue() {
    return stepwise.globalPValue();
  }

  /** The rows in a block, if the variances were measured on blocks. */
  public OptionalInt block() {
    return block;
  }

  /** The coefficients of each pair over all its lags. */
  public List<Coupling> couplings(List<Location.Pair> pairs, Workers workers) {
    return workers.map(
        pairs.size(),
        k -> Coupling.of(model, stepwise.targets().get(pairs.get(k).to()), pairs.get(k).from()));
  }

  /** The changes of gain that are found among the couplings of all the pairs that changed. */
  public List<BandTests.Change> bandChanges(
      List<Coupling> couplings, List<Band> bands, double hertz) {
    return BandTests.findings(
        couplings, bands, hertz, model.contrast().channels(), stepwise.student(), rate);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** The blocks that the advice calls for, if the series hold enough of them. */
  private Optional<Blocks> longer(BlockAdvice advice) {
    return advice.suggestion().stream()
        .mapToObj(n -> Blocks.of(model.pair(), model.lags(), n))
        .filter(Blocks::areEnough)
        .findAny();
  }

  private static OptionalInt size(Optional<Blocks> blocks) {
    return blocks.stream().mapToInt(Blocks::size).findAny();
  }
}
