package org.diffgranger.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.diffgranger.Backend;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Figure;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.Sentences;

/**
 * The frame of a report, and its plain parts. It fetches nothing, and reads well without its
 * script.
 */
public final class Page {
  private static final String NOTHING_EXTERNAL =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private final Markup markup = new Markup();

  /**
   * A box under the headline. The tags {@code first} and {@code second} get their series' colours.
   */
  public record Card(String tag, String title, String detail) {
    /** The same for a terminal. */
    public String line() {
      boolean named = detail.startsWith(title) || detail.contains("/" + title + ",");
      return named ? detail : title + ": " + detail;
    }
  }

  public Page(String title) {
    markup
        .trusted("<!DOCTYPE html>\n")
        .open("html", "lang", "en")
        .open("head")
        .empty("meta", "charset", "utf-8")
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content", NOTHING_EXTERNAL)
        .element("title", title + " · diffgranger")
        .open("style")
        .trusted(resource("report.css"))
        .close()
        .close()
        .open("body")
        .open("main");
  }

  /** For content that has no method here. */
  public Markup markup() {
    return markup;
  }

  /** The finding, its caveats, the cards, and paragraphs on how to read the rest. */
  public void header(
      String headline, String lead, List<Warning> warnings, List<Card> cards, List<String> guide) {
    markup.open("header").element("h1", headline).element("p", lead, "class", "lead");
    markup.open("div", "id", "warnings");
    for (Warning warning : Sentences.gravestFirst(warnings)) {
      markup.open("p", "class", "warning").element("strong", warning.code());
      markup.text(" " + warning.message()).close();
    }
    markup.close().open("div", "class", "cards");
    for (Card card : cards) {
      markup.open("div").open("p").element("span", card.tag(), "class", "side " + card.tag());
      markup.text(" ").element("strong", card.title()).close();
      markup.element("p", card.detail(), "class", "hint").close();
    }
    markup.close();
    guide.forEach(paragraph -> markup.element("p", paragraph, "class", "hint guide"));
    markup.close();
  }

  /** A titled box around whatever {@code content} adds to the page. */
  public void section(String title, String hint, Runnable content) {
    markup.trusted("\n").open("section").element("h2", title).element("p", hint, "class", "hint");
    content.run();
    markup.close();
  }

  /** A part of a section that stays folded until the reader opens it. */
  public void folded(String title, Runnable content) {
    markup.open("details").element("summary", title);
    content.run();
    markup.close();
  }

  /** The figures' parts, side by side as far as they fit. */
  public void gallery(List<Figure> figures) {
    markup.open("div", "class", "gallery");
    for (Figure figure : figures) {
      figure.parts().forEach(svg -> markup.open("figure").trusted(svg).close());
      if (!figure.legend().isEmpty()) {
        markup.element("p", String.join(" ", figure.legend()), "class", "hint");
      }
    }
    markup.close();
  }

  /** The command and the notes, these facts as names with their values, the time and the code. */
  public void provenance(Provenance made, List<Map.Entry<String, String>> own, Backend backend) {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    made.notes().forEach(note -> facts.add(Map.entry("Note", note)));
    facts.addAll(own);
    if (made.seconds().isPresent()) {
      String time = Text.number(made.seconds().getAsDouble()) + " s";
      if (made.readSeconds().isPresent()) {
        time = Text.number(made.readSeconds().getAsDouble()) + " s to read, " + time + " to fit";
      }
      facts.add(Map.entry("Time", time));
    }
    String kernels = "; kernels: " + backend.kernels() + "; BLAS: " + backend.blas();
    facts.add(Map.entry("Software", "diffgranger " + backend.version() + kernels));
    section(
        "How this was made",
        "Granger influence is prediction, not proof of cause.",
        () -> {
          if (!made.command().isEmpty()) {
            markup.element("pre", Text.shellCommand(made.command()), "id", "command");
          }
          markup.open("dl");
          facts.forEach(fact -> markup.element("dt", fact.getKey()).element("dd", fact.getValue()));
          markup.close();
        });
  }

  /** Ends the page, and returns it. */
  public String html() {
    return markup.close().open("script").trusted(resource("report.js")).finish();
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
