package org.diffgranger.io.internal.npy;

import java.io.IOException;
import java.util.List;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.PlainArray;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.array.Workspace;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Reads an array of time × channels, or of trials × channels × time as MNE saves epochs. */
public final class NpyReader {
  public static final String MAGIC = "\u0093NUMPY";

  private NpyReader() {}

  private record Array(List<Long> shape, boolean rowMajor, Numbers numbers) implements Variable {
    @Override
    public Kind kind() {
      return Kind.NUMBERS;
    }
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    NpyHeader header = NpyHeader.read(file, source.stream());
    NumberType type =
        header
            .numberType()
            .orElseThrow(
                () ->
                    Phrases.invalid(
                        file,
                        "the array holds %s, not floats or integers. Save a plain array, such as"
                            + " x.astype(float).",
                        Phrases.quote(header.type())));
    List<Long> shape = header.shape();
    if (shape.isEmpty() || shape.size() > 3 || shape.contains(0L)) {
      throw Phrases.invalid(
          file,
          "the array has shape %s. It must be time x channels, or trials x channels x time, and"
              + " not empty.",
          shape);
    }
    if (source.sizeHint() > 0) {
      header.requireSize(file, type.bytes(), source.sizeHint());
    }
    // A packed file cannot be measured, so the limits are checked on the word of its header.
    long count = shape.stream().reduce(1L, (a, b) -> (long) ((double) a * b));
    Array array =
        new Array(shape, !header.fortranOrder(), type.from(source.stream(), header.order(), count));
    Workspace.Entry entry = new Workspace.Entry("", array, Variable.ABSENT);
    Table table = PlainArray.read(file, entry, PlainArray.NUMPY_TRIALS, options, remarks);
    if (source.stream().read() >= 0) {
      throw Phrases.invalid(
          file, "it goes on after its array. It is damaged, or holds several arrays.");
    }
    return table;
  }
}
