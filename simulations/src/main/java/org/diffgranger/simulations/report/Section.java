package org.diffgranger.simulations.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One experiment's part of the results: a verdict, then text, tables and figures in the order that
 * they are added, and the files behind them. Links are relative to the experiment's folder.
 */
public final class Section {
  static final List<String> CLAIM_HEADER = List.of("The paper, in short", "This run", "Holds");

  private final String title;
  private final String verdict;
  private final List<String> blocks = new ArrayList<>();
  private final Map<String, String> files = new TreeMap<>();

  /** The verdict is a few words, and {@code why} a sentence or two. */
  public Section(String title, String verdict, String why) {
    this.title = title;
    this.verdict = "**" + verdict + ".** " + why;
  }

  /** A section that is reproduced if all the claims hold, and not reproduced if none does. */
  public static Section judging(String title, List<Claim> claims) {
    List<Claim> failed = claims.stream().filter(claim -> !claim.holds()).toList();
    String verdict =
        failed.isEmpty()
            ? "Reproduced"
            : failed.size() < claims.size() ? "Partly reproduced" : "Not reproduced";
    String why =
        sentences("Borne out: ", claims.stream().filter(Claim::holds).toList())
            + sentences(" Not borne out: ", failed);
    return new Section(title, verdict, why.strip()).claims(claims);
  }

  /** Shows each claim of the paper beside what this run found. */
  public Section claims(List<Claim> claims) {
    Table table = new Table(CLAIM_HEADER);
    claims.forEach(claim -> table.row(claim.paper(), claim.found(), claim.holds() ? "yes" : "no"));
    return text(table.markdown());
  }

  /** Adds a block of Markdown. Headings start at {@code ###}. */
  public Section text(String markdown) {
    blocks.add(markdown.strip());
    return this;
  }

  /** Shows a table, and saves it as {@code name.csv}. */
  public Section table(String name, Table table) {
    return text(table.markdown()).data(name, table);
  }

  /** Saves a table as {@code name.csv}, and only links to it. */
  public Section data(String name, Table table) {
    return file(name + ".csv", table.csv()).text("Data: [" + name + ".csv](" + name + ".csv)");
  }

  /** Shows a figure, and saves it as {@code name.svg} with its points in {@code name.csv}. */
  public Section figure(String name, String description, Figure figure) {
    return file(name + ".svg", figure.svg())
        .text("![" + description + "](" + name + ".svg)")
        .data(name, figure.points());
  }

  /** Saves a {@code .csv} or {@code .svg} file without showing it. */
  public Section file(String name, String content) {
    files.put(name, content);
    return this;
  }

  private static String sentences(String lead, List<Claim> claims) {
    return claims.isEmpty()
        ? ""
        : claims.stream().map(Claim::paper).collect(Collectors.joining("” “", lead + "“", "”"));
  }

  /** The title is on line 1 and the verdict on line 3, where the index looks for them. */
  String markdown() {
    return "## " + title + "\n\n" + verdict + "\n\n" + String.join("\n\n", blocks) + "\n";
  }

  Map<String, String> files() {
    return files;
  }
}
