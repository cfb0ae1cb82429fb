package org.diffgranger.io.internal.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Covariate;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Procedure;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.Field;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.TextTable;

/** A cohort's result in words, for the terminal and the report alike. */
public final class CohortWording {
  private static final double FAMILY_LEVEL = 0.05;

  private final CohortRun run;
  private final CohortResult result;

  public CohortWording(CohortRun run) {
    this.run = run;
    result = run.result();
  }

  public String table() {
    List<List<String>> facts =
        List.of(
            List.of("design", design()),
            List.of("first", result.firstLabel() + ": " + side(result.firstLabel())),
            List.of("second", result.secondLabel() + ": " + side(result.secondLabel())),
            List.of("model", model()));
    return TextTable.of(findings(), run.warnings(), facts, assurance());
  }

  Findings findings() {
    Findings findings =
        new Findings(
            List.of(result.firstLabel(), result.secondLabel()),
            result.channels(),
            result.lags(),
            Procedure.TESTS,
            result.edges(),
            result.pairs(),
            List.of(),
            result.bands(),
            result.bandChanges(),
            result.spectra());
    return result.familyWise().map(this::column).map(findings::withExtra).orElse(findings);
  }

  String designName() {
    return result.paired() ? "paired" : "unpaired";
  }

  String design() {
    int people = result.people().size() / (result.paired() ? 2 : 1);
    return designName()
        + ", "
        + Text.count(people)
        + (result.paired() ? " people in both states" : " people in two groups")
        + (result.covariates().isEmpty() ? "" : ", adjusted for " + covariates());
  }

  /** Such as "30 people, 128 to 156 rows each". */
  String side(String label) {
    List<Person> people = result.people().stream().filter(it -> it.label().equals(label)).toList();
    LongSummaryStatistics rows = people.stream().mapToLong(Person::rows).summaryStatistics();
    int recordings = people.stream().mapToInt(Person::recordings).sum();
    return Text.count(people.size())
        + " people"
        + (recordings == people.size() ? "" : " in " + Text.count(recordings, "recording"))
        + ", "
        + (rows.getMin() == rows.getMax() ? "" : Text.count(rows.getMin()) + " to ")
        + Text.count(rows.getMax(), "predicted row")
        + " each";
  }

  String model() {
    return Text.count(result.channels().size(), "channel")
        + (result.samplingRate().isEmpty()
            ? ""
            : " at " + Text.rate(result.samplingRate().getAsDouble()))
        + ", "
        + Text.count(result.lags(), "lag")
        + (result.lagsChosen() ? " (chosen without the labels)" : "");
  }

  String assurance() {
    return "Tested across people at a false discovery rate of "
        + Text.brief(result.fdr())
        + ": "
        + counts(result.edges().size(), result.pairs().size(), result.bandChanges().size())
        + ". The p-value for no difference at all is "
        + Text.probability(result.globalPValue())
        + "."
        + result.familyWise().map(this::familyWise).orElse("");
  }

  String test() {
    if (!result.covariates().isEmpty()) {
      return "A linear model across people, with robust errors";
    }
    return result.paired() ? "The paired t-test" : "Welch's t-test";
  }

  private String familyWise(FamilyWise p) {
    return " By "
        + Text.count(p.permutations(), "permutation")
        + " it is "
        + Text.probability(p.globalPValue())
        + ", and "
        + counts(passing(p.edges()), passing(p.pairs()), passing(p.bandChanges()))
        + " pass at a family-wise error rate of "
        + Text.brief(FAMILY_LEVEL)
        + ".";
  }

  private String counts(long edges, long pairs, long bandChanges) {
    List<String> parts = new ArrayList<>(List.of(Text.count(edges, "edge")));
    if (result.lags() > 1) {
      parts.add(Text.count(pairs, "pair"));
    }
    if (!result.bands().isEmpty()) {
      parts.add(Text.count(bandChanges, "band change"));
    }
    return Text.series(parts, "and");
  }

  private static long passing(List<Double> pValues) {
    return pValues.stream().filter(p -> p <= FAMILY_LEVEL).count();
  }

  private String covariates() {
    return Text.series(result.covariates().stream().map(CohortWording::covariate).toList(), "and");
  }

  private static String covariate(Covariate covariate) {
    int count = covariate.categories().size();
    return covariate.name()
        + " ("
        + (count == 0 ? "numeric" : count + (count == 1 ? " category" : " categories"))
        + ")";
  }

  private Field<Object> column(FamilyWise familyWise) {
    Map<Object, Double> pValues = new HashMap<>();
    enter(result.edges(), familyWise.edges(), pValues);
    enter(result.pairs(), familyWise.pairs(), pValues);
    enter(result.bandChanges(), familyWise.bandChanges(), pValues);
    return Field.number(
        "p_fwe",
        "Family-wise: how often relabelling the people gave so large a statistic anywhere",
        finding -> pValues.getOrDefault(finding, Double.NaN),
        Text::probability);
  }

  private static void enter(List<?> findings, List<Double> values, Map<Object, Double> pValues) {
    for (int i = 0; i < findings.size(); i++) {
      pValues.put(findings.get(i), values.get(i));
    }
  }
}
