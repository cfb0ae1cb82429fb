package org.diffgranger.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.json.Json;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Provenance;

/** A result of any kind on its way out. Nothing is rendered until it is asked for. */
public interface Publication {
  /** A form of the result as one text. */
  enum Form {
    TABLE,
    CSV,
    JSON,
    HTML
  }

  Provenance provenance();

  /** The summary for a terminal. */
  String text();

  /** The self-contained page. */
  String html();

  /** The one figure that says most, as SVG. */
  String picture();

  /** Every table, the empty ones too. The first is the one that is printed as CSV. */
  List<Listing<?>> listings();

  /** The stored result, as values that {@link Json} writes. */
  Map<String, Object> json();

  /** What an output folder gets, by names that {@link ResultFolder#isResult} accepts. */
  Map<String, Content> files();

  /** Writes the files together or not at all, in place of the folder's earlier result. */
  default void write(Path folder) {
    ResultFolder.replace(folder, files(), provenance().files());
  }

  /** The writer is flushed, and stays open. */
  default void print(Form form, Writer out) throws IOException {
    switch (form) {
      case TABLE -> out.write(text());
      case CSV -> listings().get(0).writeCsv(out);
      case JSON -> Json.write(json(), out);
      case HTML -> out.write(html());
    }
    out.flush();
  }
}
