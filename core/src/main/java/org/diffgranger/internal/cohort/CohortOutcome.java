package org.diffgranger.internal.cohort;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.diffgranger.Backend;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.CohortResult;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Warning;

/** The one implementation of {@link CohortResult}. Its lists are unmodifiable. */
public record CohortOutcome(
    boolean paired,
    String firstLabel,
    String secondLabel,
    List<Edge> edges,
    List<PairChange> pairs,
    List<BandChange> bandChanges,
    List<GainSpectrum> spectra,
    List<Edge> allEdges,
    double globalPValue,
    Optional<FamilyWise> familyWise,
    List<Person> people,
    List<Covariate> covariates,
    List<String> channels,
    int lags,
    boolean lagsChosen,
    double fdr,
    List<Band> bands,
    OptionalDouble samplingRate,
    List<Warning> warnings,
    Backend backend,
    List<String> states,
    boolean directed,
    List<Integer> pairOrders,
    Optional<LeadLag> leadLag,
    Optional<ChannelSpectra> channelSpectra)
    implements CohortResult {

  @Override
  public String toString() {
    return Problems.format(
        "%s minus %s: %d edges, %d pairs and %d band changes",
        firstLabel, secondLabel, edges.size(), pairs.size(), bandChanges.size());
  }
}
