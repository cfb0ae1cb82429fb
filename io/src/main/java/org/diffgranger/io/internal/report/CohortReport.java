package org.diffgranger.io.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Covariate;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.json.CohortJson;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Provenance;

/** What is said and written about a cohort, beside its findings. */
public final class CohortReport extends ComparisonReport {
  private static final double FAMILY_LEVEL = 0.05;

  private final CohortResult result;
  private final PeopleSections people;

  public CohortReport(CohortResult result, Provenance provenance) {
    super(new Findings(result, labels(result, provenance)), provenance, result.backend());
    this.result = result;
    people = new PeopleSections(result, findings().labels());
  }

  @Override
  public Map<String, Object> json() {
    return CohortJson.of(result, provenance());
  }

  @Override
  public List<Listing<?>> listings() {
    return Stream.<Listing<?>>concat(super.listings().stream(), Stream.of(people.listing()))
        .toList();
  }

  @Override
  void addFiles(Map<String, Content> files) {
    files.put(Listings.PAIRS, findings().listings().pairs()::writeCsv);
    if (!result.bands().isEmpty()) {
      files.put(Listings.BANDS, findings().listings().bands()::writeCsv);
    }
    files.put(Listings.PEOPLE, people.listing()::writeCsv);
    files.put(CohortJson.FILE, out -> print(Form.JSON, out));
  }

  @Override
  Figures figures() {
    return people.drawnInto(super.figures());
  }

  @Override
  void addSections(Page page, Figures figures) {
    people.add(page, figures);
  }

  @Override
  List<Page.Card> cards() {
    List<String> labels = findings().labels();
    return List.of(
        new Page.Card("first", labels.get(0), side(result.firstLabel())),
        new Page.Card("second", labels.get(1), side(result.secondLabel())),
        new Page.Card("design", design(), model()));
  }

  @Override
  List<Map.Entry<String, String>> facts() {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    if (!provenance().table().isEmpty()) {
      facts.add(Map.entry("Table", provenance().table()));
    }
    String each = result.states().isEmpty() ? "label" : "state";
    facts.add(
        Map.entry(
            "Networks", "One for each person and " + each + ", estimated without the labels"));
    facts.add(
        Map.entry(
            "Test",
            test()
                + (result.states().isEmpty()
                    ? ""
                    : ", on each person's " + String.join(" minus ", result.states()))));
    result
        .familyWise()
        .map(it -> Text.count(it.permutations()) + ", from the seed " + it.seed())
        .ifPresent(text -> facts.add(Map.entry("Permutations", text)));
    return facts;
  }

  @Override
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

  private static List<String> labels(CohortResult result, Provenance provenance) {
    return provenance.names().isEmpty()
        ? List.of(result.firstLabel(), result.secondLabel())
        : provenance.names();
  }

  private String design() {
    int people = result.people().size() / (result.paired() ? 2 : 1);
    return (result.paired() ? "paired" : "unpaired")
        + ", "
        + Text.count(people)
        + (result.paired() ? " people in both states" : " people in two groups")
        + (result.states().isEmpty() ? "" : ", each in " + Text.series(result.states(), "and"))
        + (result.covariates().isEmpty() ? "" : ", adjusted for " + covariates());
  }

  /** Such as "30 people, 128 to 156 rows each". */
  private String side(String label) {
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

  private String model() {
    List<Integer> orders = result.pairOrders();
    return Text.count(result.channels().size(), "channel")
        + (result.samplingRate().isEmpty()
            ? ""
            : " at " + Text.rate(result.samplingRate().getAsDouble()))
        + ", "
        + Text.count(result.lags(), "lag")
        + (result.lagsChosen() ? " (chosen without the labels)" : "")
        + (orders.size() == 1
            ? ""
            : "; pairs tested at all orders up to " + Collections.max(orders));
  }

  private String test() {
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
    if (!result.directed()) {
      return Text.count(pairs, "pair");
    }
    List<String> parts = new ArrayList<>(List.of(Text.count(edges, "edge")));
    if (Collections.max(result.pairOrders()) > 1) {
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
    return Text.series(result.covariates().stream().map(CohortReport::covariate).toList(), "and");
  }

  private static String covariate(Covariate covariate) {
    int count = covariate.categories().size();
    return covariate.name()
        + " ("
        + (count == 0 ? "numeric" : count + (count == 1 ? " category" : " categories"))
        + ")";
  }
}
