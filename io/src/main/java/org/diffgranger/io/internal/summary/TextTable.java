package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.OpenChange;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;

/** The result as a terminal shows it. */
public final class TextTable {
  private static final int MOST_EDGES_ALONE = 100;
  private static final int MOST_ROWS = 20;
  private static final int MOST_SENTENCES = 10;

  private TextTable() {}

  /**
   * The headline, the facts, the findings, and a closing paragraph.
   *
   * @param facts rows of a short name and its value
   * @param assurance how far the findings can be trusted
   */
  public static String of(
      Findings findings, List<Warning> warnings, List<List<String>> facts, String assurance) {
    Sentences sentences = new Sentences(findings);
    boolean undermined = Caveat.gravest(warnings).isPresent();
    List<String> parts = new ArrayList<>();
    parts.add(Columns.wrap(sentences.headline(warnings)) + Columns.wrap(sentences.lead(warnings)));
    parts.add(Columns.align(facts, 2));
    if (findings.pairsAddToEdges()) {
      parts.add(
          "Pairs of channels that changed:\n" + findings.listings().changedPairs().text(MOST_ROWS));
    }
    if (!findings.bands().isEmpty()) {
      parts.add(bands(findings));
    }
    if (!findings.openChanges().isEmpty()) {
      parts.add(openChanges(findings.openChanges()));
    }
    String closing = Columns.wrap(assurance);
    if (!findings.edges().isEmpty()) {
      boolean alone = parts.size() == 2;
      int rows = alone && !undermined ? MOST_EDGES_ALONE : MOST_ROWS;
      parts.add(
          (alone ? "" : "Edges, each at one lag:\n") + findings.listings().edges().text(rows));
    }
    if (!findings.changedPairs().isEmpty()) {
      closing = Columns.wrap(sentences.direction() + " " + sentences.sign()) + closing;
    }
    if (findings.result().leadLag().isPresent() && !findings.result().pairs().isEmpty()) {
      closing += Columns.wrap(Sentences.CONFIRMED);
    }
    parts.add(closing);
    return String.join("\n", parts);
  }

  private static String bands(Findings findings) {
    if (findings.bandChanges().isEmpty()) {
      return "No change of gain was found in any band.\n";
    }
    StringBuilder out = new StringBuilder("Leading changes in bands of frequency:\n");
    new Sentences(findings).bands(MOST_SENTENCES).forEach(line -> out.append(Columns.item(line)));
    if (findings.bandChanges().size() > MOST_SENTENCES) {
      out.append("  and more").append(Listing.rest(Listings.BANDS));
    }
    return out.toString();
  }

  private static String openChanges(List<OpenChange> changes) {
    StringBuilder out = new StringBuilder("Changes whose source stays open:\n");
    for (OpenChange change : changes.subList(0, Math.min(MOST_SENTENCES, changes.size()))) {
      out.append(
          Columns.item("To " + change.to() + ", from " + Sentences.candidates(change) + "."));
    }
    if (changes.size() > MOST_SENTENCES) {
      out.append("  and ").append(Text.count(changes.size() - MOST_SENTENCES));
      out.append(" more").append(Listing.rest(Listings.OPEN_CHANGES));
    }
    return out.toString();
  }
}
