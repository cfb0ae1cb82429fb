package org.diffgranger.io.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;

/**
 * A value in a MATLAB or NumPy file; the file itself is a struct of them. Its kind and shape are
 * known without reading its content. Asking for the content of another kind gives nothing.
 */
public interface Variable {
  /** What stands for a field that is not there. */
  Variable ABSENT = new Other("nothing");

  /** What a variable holds. */
  enum Kind {
    NUMBERS,
    TEXT,
    CELLS,
    STRUCT,
    OTHER
  }

  /**
   * A value that cannot be read.
   *
   * @param description such as "complex numbers"
   */
  record Other(String description) implements Variable {
    @Override
    public Kind kind() {
      return Kind.OTHER;
    }

    @Override
    public List<Long> shape() {
      return List.of(0L);
    }
  }

  /** A whole file or recording, as a single struct of its variables. */
  interface Root extends Variable {
    @Override
    default Kind kind() {
      return Kind.STRUCT;
    }

    @Override
    default List<Long> shape() {
      return List.of();
    }
  }

  Kind kind();

  List<Long> shape();

  /** Whether the last index runs fastest in {@link #numbers()}, and not the first. */
  default boolean rowMajor() {
    return false;
  }

  default Numbers numbers() {
    return () -> Double.NaN;
  }

  /** The strings of a text. */
  default List<String> lines() {
    return List.of();
  }

  /** A cell, or one struct of an array of them. */
  default Variable element(int index) {
    return ABSENT;
  }

  default List<String> fields() {
    return List.of();
  }

  /** A field of a struct; of the first, in an array of them. */
  default Variable field(String name) {
    return ABSENT;
  }

  /** The number of elements, which stops at the largest long. */
  default long size() {
    return (long) shape().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
  }

  /** The length of an axis, counted from 0. Beyond the last axis it is 1. */
  default long length(int axis) {
    return axis < shape().size() ? shape().get(axis) : 1;
  }

  default String description() {
    return shape().stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }

  /** A single number, even in a cell of its own; or else NaN. */
  default double scalar() {
    Variable inner = kind() == Kind.CELLS && size() == 1 ? element(0) : this;
    return inner.size() == 1 ? inner.numbers().next() : Double.NaN;
  }

  /** A single string or number as text; or else the empty string. */
  default String text() {
    Variable inner = kind() == Kind.CELLS && size() == 1 ? element(0) : this;
    if (inner.kind() == Kind.TEXT) {
      return inner.lines().stream().findFirst().orElse("").strip();
    }
    double number = inner.scalar();
    return Double.isNaN(number) ? "" : Phrases.number(number);
  }

  /** The lines, cells or numbers as texts; none if there are more than any list of labels has. */
  default List<String> texts() {
    if (kind() == Kind.TEXT) {
      return lines().stream().map(String::strip).toList();
    }
    List<String> texts = new ArrayList<>();
    long count = size() <= Limits.LABELS ? size() : 0;
    Numbers numbers = count > 0 ? numbers() : ABSENT.numbers();
    for (int i = 0; i < count; i++) {
      double number = numbers.next();
      texts.add(Double.isNaN(number) ? element(i).text() : Phrases.number(number));
    }
    return texts;
  }

  /** The rows of a character matrix that is stored by columns, without their padding. */
  static List<String> rows(CharSequence characters, int rows) {
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(Math.min(rows, Limits.LABELS), characters.length()); row++) {
      StringBuilder line = new StringBuilder();
      for (int i = row; i < characters.length() && characters.charAt(i) != 0; i += rows) {
        line.append(characters.charAt(i));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** The numbers in the order in which they are stored; none if no list is so long. */
  default double[] doubles() {
    int count = kind() == Kind.NUMBERS && size() <= Limits.LABELS ? (int) size() : 0;
    Numbers numbers = count > 0 ? numbers() : ABSENT.numbers();
    double[] values = new double[count];
    Arrays.setAll(values, i -> numbers.next());
    return values;
  }
}
