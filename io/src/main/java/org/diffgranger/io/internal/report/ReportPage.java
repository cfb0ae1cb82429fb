package org.diffgranger.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Fit;
import org.diffgranger.Procedure;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Sentences;
import org.diffgranger.io.internal.summary.Wording;

/** The report of a fit, from top to bottom. */
public final class ReportPage {
  private ReportPage() {}

  public static String html(Analysis analysis) {
    return html(analysis, figures(analysis));
  }

  static Figures figures(Analysis analysis) {
    return new Figures(new Wording(analysis).findings(), analysis.fit().tuningCurves());
  }

  static String html(Analysis analysis, Figures figures) {
    Wording wording = new Wording(analysis);
    Findings findings = wording.findings();
    Sentences sentences = new Sentences(findings);
    List<Warning> warnings = analysis.warnings();
    Page page = new Page(wording.label(0) + " against " + wording.label(1));
    page.header(
        sentences.headline(warnings),
        Stream.concat(sentences.opening(warnings).stream(), Stream.of(wording.assurance()))
            .toList(),
        warnings.size(),
        List.of(
            new Page.Card("first", wording.label(0), wording.source(0)),
            new Page.Card("second", wording.label(1), wording.source(1)),
            new Page.Card("fit", "VAR(" + findings.lags() + ")", wording.model())));
    FindingSections.add(page, findings, figures);
    page.warnings(warnings);
    page.provenance(analysis.command(), facts(analysis));
    return page.html();
  }

  private static List<Map.Entry<String, String>> facts(Analysis analysis) {
    Fit fit = analysis.fit();
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    analysis.notes().forEach(note -> facts.add(Map.entry("Note", note)));
    String rows =
        Text.count(fit.firstRows())
            + " of the first series and "
            + Text.count(fit.secondRows())
            + " of the second were predicted from their past";
    facts.add(Map.entry("Rows", rows));
    if (fit.procedure() != Procedure.TESTS) {
      String kind = fit.settings().tuning() == Tuning.EBIC ? "Extended" : "Approximate";
      facts.add(Map.entry("Tuning", kind + " BIC, for any penalty that was not fixed"));
    }
    if (!fit.convergence().byStage().isEmpty()) {
      String stages =
          fit.convergence().byStage().entrySet().stream()
              .map(stage -> stage.getKey() + " " + Text.number(stage.getValue()))
              .collect(Collectors.joining(", "));
      String tolerance = " (tolerance " + Text.brief(fit.settings().tolerance()) + ")";
      facts.add(Map.entry("Convergence", "Worst relative violation: " + stages + tolerance));
    }
    if (analysis.fitSeconds().isPresent()) {
      String reading = Text.number(analysis.readSeconds().orElse(0)) + " s to read, ";
      facts.add(
          Map.entry(
              "Time", reading + Text.number(analysis.fitSeconds().getAsDouble()) + " s to fit"));
    }
    String kernels = "; kernels: " + fit.backend().kernels() + "; BLAS: " + fit.backend().blas();
    facts.add(Map.entry("Software", "diffgranger " + fit.backend().version() + kernels));
    return facts;
  }
}
