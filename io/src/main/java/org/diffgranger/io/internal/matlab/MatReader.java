package org.diffgranger.io.internal.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import org.diffgranger.io.internal.array.PlainArray;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.array.Workspace;
import org.diffgranger.io.internal.container.Library;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Reads a matrix, a FieldTrip struct or an EEGLAB dataset from any MATLAB file since version 5. */
public final class MatReader {
  static final String USUAL_TEXT = "MATLAB 5.0 MAT-file";

  /** Where the header has its version and its byte order, after 116 bytes of free text. */
  private static final int VERSION_AT = 124;

  private MatReader() {}

  public static boolean recognises(Source source) {
    return isVersion(source, 1, USUAL_TEXT) || isHdf5(source);
  }

  /** Versions 6 and 7 are laid out as 5 is. The first releases that wrote HDF5 called it 7.0. */
  private static boolean isHdf5(Source source) {
    return isVersion(source, 2, "MATLAB 7.") && !isVersion(source, 1, USUAL_TEXT);
  }

  /** The usual text counts too, so that a file which is cut short is called so. */
  private static boolean isVersion(Source source, int version, String usualText) {
    String head = new String(source.head(), ISO_8859_1);
    return head.startsWith(usualText)
        || (head.indexOf(0) >= 4
            && (head.startsWith("\0" + (char) version + "IM", VERSION_AT)
                || head.startsWith((char) version + "\0MI", VERSION_AT)));
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    Path unpacked = source.unpacked();
    return Library.call(
        file,
        "a MATLAB file",
        () -> {
          if (!isHdf5(source)) {
            return read(source.path(), Mat5Variables.open(file, unpacked), options, remarks);
          }
          try (Mat73File hdf = new Mat73File(file, unpacked)) {
            return read(source.path(), hdf.root(), options, remarks);
          }
        });
  }

  private static Table read(Path path, Variable root, ReadOptions options, Remarks remarks)
      throws IOException {
    String file = path.toString();
    // Since 2021, EEGLAB saves each field of a dataset as a variable of its own.
    Variable dataset = root;
    if (!isDataset(root)) {
      Workspace.Entry entry =
          Workspace.choose(file, root, options.variable(), MatReader::isDataset);
      dataset = entry.variable();
      if (dataset.kind() == Variable.Kind.NUMBERS) {
        return PlainArray.read(file, entry, PlainArray.MATLAB_TRIALS, options, remarks);
      }
    }
    boolean eeglab = Eeglab.describes(dataset);
    Table table =
        eeglab
            ? Eeglab.read(path, dataset, options, remarks)
            : FieldTrip.read(file, dataset, options, remarks);
    remarks.note(
        file,
        "read as %s data in %s.%s",
        eeglab ? "EEGLAB" : "FieldTrip",
        Phrases.count(table.breaks().cardinality(), "segment"),
        options.transposed() ? " It says where its channels are, and was not transposed." : "");
    return table;
  }

  private static boolean isDataset(Variable struct) {
    return Eeglab.describes(struct) || FieldTrip.describes(struct);
  }
}
