package org.diffgranger.io.internal.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Source;

/** The formats that are known but not read, each with the command that converts it. */
final class OtherFormats {
  private static final String NONE = "";
  private static final String FIF_MAGIC = "\0\0\0d\0\0\0\u001f";

  /** A .npz file keeps what MNE knows of the channels, and needs no other package to be written. */
  private static final String SAVE =
      "t = r.get_channel_types(); numpy.savez(sys.argv[2], data=r.get_data(), ch_names=r.ch_names,"
          + " ch_types=t, units=[mne.defaults.DEFAULTS['si_units'].get(k, '') for k in t],"
          + " bads=r.info['bads'], sfreq=r.info['sfreq'], ";

  private static final Format EPOCHS =
      new Format(
          "a FIF file of epochs",
          NONE,
          NONE,
          "python3 -c \"import sys, mne, numpy; r = mne.read_epochs(sys.argv[1]);"
              + " names = {v: k for k, v in r.event_id.items()}; "
              + SAVE
              + "tmin=r.tmin, event_samples=r.events[:, 0],"
              + " conditions=[names[e] for e in r.events[:, 2]])\" IN OUT.npz");
  private static final Format SPREADSHEET =
      new Format(
          "a spreadsheet in another format than .xlsx, or one with a password",
          "\u00d0\u00cf\u0011\u00e0",
          NONE,
          "soffice --headless --convert-to xlsx IN");

  /** The first that fits is taken, so a format that is built on HDF5 comes before HDF5. */
  private static final List<Format> KNOWN =
      List.of(
          mne("a FIF file", FIF_MAGIC, NONE, "fif"),
          mne("a GDF file", "GDF 1.", NONE, "gdf"),
          mne("a GDF file", "GDF 2.", NONE, "gdf"),
          mne("a Neuroscan file", "Version 3.0\0", NONE, "cnt"),
          mne("a Nihon Kohden file", "EEG-1100", NONE, "nihon"),
          mne("a Nihon Kohden file", "EEG-1200", NONE, "nihon"),
          mne("an EGI recording", NONE, "mff", "egi"),
          mne("a CTF recording", NONE, "ds", "ctf"),
          mne("a KIT file", NONE, "sqd|con", "kit"),
          mne("a Curry file", NONE, "cdt", "curry"),
          mne("a SNIRF file", NONE, "snirf", "snirf"),
          SPREADSHEET,
          pandas("a Parquet file", "PAR1\u0015", NONE, "parquet"),
          pandas("a Feather file", "ARROW1\0", NONE, "feather"),
          pandas("a Stata file", "<stata_dta>", "dta", "stata"),
          pandas("an SPSS file", "$FL2", NONE, "spss"),
          pandas("a SAS file", NONE, "sas7bdat|xpt", "sas"),
          r("an R workspace", "RDX2\n", "get(load(a[1])[1])"),
          r("an R workspace", "RDX3\n", "get(load(a[1])[1])"),
          r("an R object", "X\n\0\0\0", "readRDS(a[1])"),
          new Format("an XDF file. Export one stream as BrainVision or EDF", "XDF:", NONE, NONE),
          new Format("an image. Save the time series of its regions as CSV", NONE, "nii", NONE),
          new Format("an NWB file. Save one time series as .npz with PyNWB", NONE, "nwb", NONE),
          new Format(
              "an HDF5 file",
              "\u0089HDF",
              NONE,
              "python3 -c \"import sys, h5py, numpy; f = h5py.File(sys.argv[1]); k = [];"
                  + " f.visit(k.append); numpy.savez(sys.argv[2], **{n: f[n][()] for n in k if"
                  + " isinstance(f[n], h5py.Dataset)})\" IN OUT.npz"),
          new Format("compressed with bzip2", "BZh91AY", NONE, "bzip2 -dk IN"),
          new Format("compressed with xz", "\u00fd7zXZ", NONE, "xz -dk IN"),
          new Format("compressed with Zstandard", "(\u00b5/\u00fd", NONE, "zstd -d IN"));

  /**
   * A format.
   *
   * @param magic its first bytes, if they tell it
   * @param extensions a pattern for those that tell it, in a file that is not text
   * @param command with IN for the file, and OUT for its name without the extension
   */
  private record Format(String name, String magic, String extensions, String command) {
    boolean isNamedBy(Path path) {
      return !extensions.isEmpty() && extension(path).matches(extensions);
    }

    InvalidInputException refusal(Path path) {
      if (command.isEmpty()) {
        return Phrases.invalid(path.toString(), "it is %s.", name);
      }
      int in = command.lastIndexOf(" IN") + 1;
      String output = command.substring(in + 2).replace(" OUT", Siblings.stem(path));
      return Phrases.invalid(
          path.toString(),
          "it is %s, which is not read. This converts it:%n  %s%s%s",
          name,
          command.substring(0, in),
          argument(path.toString()),
          output.isEmpty() ? "" : " " + argument(output));
    }

    private static String argument(String file) {
      return Phrases.argument(file.startsWith("-") ? "./" + file : file);
    }
  }

  private OtherFormats() {}

  private static Format mne(String name, String magic, String extensions, String reader) {
    return new Format(
        name,
        magic,
        extensions,
        "python3 -c \"import sys, mne, numpy; r = mne.io.read_raw_"
            + reader
            + "(sys.argv[1]); a = r.annotations; "
            + SAVE
            + "onset=a.onset - r.first_time, duration=a.duration,"
            + " description=list(a.description))\" IN OUT.npz");
  }

  private static Format pandas(String name, String magic, String extensions, String reader) {
    return new Format(
        name,
        magic,
        extensions,
        "python3 -c \"import sys, pandas; pandas.read_"
            + reader
            + "(sys.argv[1]).to_csv(sys.argv[2])\" IN OUT.csv");
  }

  private static Format r(String name, String magic, String value) {
    return new Format(
        name,
        magic,
        NONE,
        "Rscript -e 'a <- commandArgs(TRUE); write.csv(" + value + ", a[2])' IN OUT.csv");
  }

  /** In lower case, and without its dot or a {@code .gz} after it. */
  static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    String inner = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    return inner.contains(".") ? inner.substring(inner.lastIndexOf('.') + 1) : "";
  }

  /** Throws if the file is in one of the formats. */
  static void refuse(Source source) {
    Path path = source.path();
    if (source.startsWith(FIF_MAGIC) && Siblings.stem(path).matches(".*[-_]epo")) {
      throw EPOCHS.refusal(path);
    }
    // Its header looks like any other, but leaves one of the stored channels out.
    if (extension(path).equals("ahdr")) {
      throw mne("BrainVision's .ahdr variant", NONE, NONE, "brainvision").refusal(path);
    }
    boolean binary = isBinary(source);
    for (Format format : KNOWN) {
      if ((!format.magic.isEmpty() && source.startsWith(format.magic))
          || (binary && format.isNamedBy(path))) {
        throw format.refusal(path);
      }
    }
  }

  /** Throws if the folder is a recording. */
  static void refuseFolder(Path path) {
    for (Format format : KNOWN) {
      if (format.isNamedBy(path)) {
        throw format.refusal(path);
      }
    }
  }

  /** Throws if a file that no reader has recognised is named as one of theirs, and is not text. */
  static void refuseMisnamed(Source source) {
    String extension = extension(source.path());
    boolean binary = isBinary(source);
    if (extension.equals("vmrk") || (binary && extension.matches("eeg|fdt"))) {
      throw Phrases.invalid(
          source.file(),
          "it is one part of %s file, which is not beside it under the same name.",
          extension.equals("fdt")
              ? "an EEGLAB dataset. Give the .set"
              : "a BrainVision recording. Give the .vhdr");
    }
    if (binary && extension.equals("mat")) {
      throw new Format(
              "damaged, or a MATLAB file of version 4",
              NONE,
              NONE,
              "python3 -c \"import sys, scipy.io as m; m.savemat(sys.argv[2],"
                  + " m.loadmat(sys.argv[1]))\" IN OUT-v5.mat")
          .refusal(source.path());
    }
    if (extension.matches("edf|bdf|npy|vhdr")
        || (binary && extension.matches("set|npz|xlsx|fif|gdf|cnt"))) {
      throw Phrases.invalid(
          source.file(),
          "it does not start as its name says it should. It is empty or damaged, or in another"
              + " format.");
    }
  }

  /** The exception for a zip file that is neither a workbook nor an archive of arrays. */
  static InvalidInputException archive(Path path, List<String> entries) {
    return entries.contains("xl/workbook.bin") || entries.contains("content.xml")
        ? SPREADSHEET.refusal(path)
        : Phrases.invalid(
            path.toString(),
            "it is a zip archive of %s. Unpack it, and give the recording itself.",
            Phrases.list(entries, 4));
  }

  /**
   * Text has control characters only as white space, or as the zeros of UTF-16 beside each letter.
   */
  private static boolean isBinary(Source source) {
    String head = new String(source.head(), ISO_8859_1);
    return head.contains("\0\0") || head.chars().anyMatch(c -> c > 0 && c < '\t');
  }
}
