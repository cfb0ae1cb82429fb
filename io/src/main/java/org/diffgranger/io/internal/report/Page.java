package org.diffgranger.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;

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
  public record Card(String tag, String title, String detail) {}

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

  /** The headline, its paragraphs, a link to the warnings if there are any, and the cards. */
  public void header(String headline, List<String> lead, int warnings, List<Card> cards) {
    markup.open("header").element("h1", headline);
    lead.forEach(paragraph -> markup.element("p", paragraph, "class", "lead"));
    if (warnings > 0) {
      String count = warnings == 1 ? "warning" : Text.count(warnings, "warning");
      String link = "Read the " + count + " before relying on this";
      markup.element("a", link, "href", "#warnings", "class", "alert");
    }
    markup.open("div", "class", "cards");
    for (Card card : cards) {
      markup.open("div").open("p").element("span", card.tag(), "class", "side " + card.tag());
      markup.text(" ").element("strong", card.title()).close();
      markup.element("p", card.detail(), "class", "hint").close();
    }
    markup.close().close();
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

  /** Our own SVG figures, side by side as far as they fit. */
  public void gallery(List<String> figures) {
    markup.open("div", "class", "gallery");
    figures.forEach(svg -> markup.open("figure").trusted(svg).close());
    markup.close();
  }

  public void warnings(List<Warning> warnings) {
    markup.open("section", "id", "warnings").element("h2", "Warnings");
    if (warnings.isEmpty()) {
      markup.element("p", "None.", "class", "hint");
    }
    for (Warning warning : warnings) {
      markup.open("p", "class", "warning").element("strong", warning.code());
      markup.text(" " + warning.message()).close();
    }
    markup.close();
  }

  /** The command, if there is one, and facts as names with their values. */
  public void provenance(List<String> command, List<Map.Entry<String, String>> facts) {
    section(
        "How this was made",
        "Granger influence is prediction, not proof of cause.",
        () -> {
          if (!command.isEmpty()) {
            markup.element("pre", Text.shellCommand(command), "id", "command");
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
