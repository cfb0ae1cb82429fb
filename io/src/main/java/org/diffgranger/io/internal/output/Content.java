package org.diffgranger.io.internal.output;

import java.io.IOException;
import java.io.Writer;

/** The text of a file, produced when the file is written. */
@FunctionalInterface
public interface Content {
  void writeTo(Writer out) throws IOException;

  static Content of(String text) {
    return out -> out.write(text);
  }
}
