package org.diffgranger.io.internal.brainvision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.array.Axis;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Signals;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Reads a .vhdr header, the samples that it describes, and its markers. */
public final class BrainVisionReader {
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final String ASCII = "ASCII Infos";
  private static final Pattern FIRST_LINE =
      Pattern.compile("(?i)[^\\w]{0,8}Brain ?Vision [ \\w-]{0,40}Header File");

  private final Path path;
  private final String file;
  private final ReadOptions options;
  private final Remarks remarks;
  private final Sections header;
  private final List<Signals.Channel> channels;
  private final double rate;
  private final boolean vectorised;

  private BrainVisionReader(Source source, ReadOptions options, Remarks remarks)
      throws IOException {
    this.path = source.path();
    this.file = source.file();
    this.options = options;
    this.remarks = remarks;
    this.header = new Sections(file, source.stream(), options.encoding());
    header.word(COMMON, "DataType", "TIMEDOMAIN");
    this.channels = channels(file, header);
    String interval = header.text(COMMON, "SamplingInterval", "");
    this.rate = 1e6 / Sections.number(interval);
    if (!Signals.isRate(rate)) {
      throw Phrases.invalid(
          file, "SamplingInterval is %s, not a time in microseconds.", Phrases.quote(interval));
    }
    this.vectorised =
        header.word(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED").startsWith("V");
  }

  public static boolean recognises(Source source) {
    return FIRST_LINE.matcher(new String(source.head(), ISO_8859_1)).lookingAt();
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    return new BrainVisionReader(source, options, remarks).read();
  }

  /** Each entry is a name, a reference, a resolution (1 if empty) and a unit (µV if empty). */
  private static List<Signals.Channel> channels(String file, Sections header) {
    long count = header.count(COMMON, "NumberOfChannels");
    if (count == 0) {
      throw Phrases.invalid(file, "the header gives no NumberOfChannels.");
    }
    Limits.require(file, 0, count);
    boolean listed = !header.section("Channel Infos").isEmpty();
    List<Signals.Channel> channels = new ArrayList<>();
    for (int c = 1; c <= count; c++) {
      String entry = header.text("Channel Infos", "Ch" + c, "");
      List<String> fields = Sections.fields(entry, 4);
      double gain = fields.get(2).isEmpty() ? 1 : Sections.number(fields.get(2));
      if ((listed && entry.isEmpty()) || !Double.isFinite(gain)) {
        throw Phrases.invalid(
            file,
            "of its %d channels, Ch%d has %s.",
            count,
            c,
            entry.isEmpty() ? "no entry" : "the resolution " + Phrases.quote(fields.get(2)));
      }
      String unit = fields.get(3).isEmpty() ? "\u00b5V" : fields.get(3);
      channels.add(new Signals.Channel(fields.get(0), unit, gain));
    }
    return channels;
  }

  private Table read() throws IOException {
    String name = fileName("DataFile");
    if (name.isEmpty()) {
      throw Phrases.invalid(file, "the header names no DataFile.");
    }
    Path data = Siblings.required(path, name, remarks);
    boolean binary = !header.section(BINARY).isEmpty() && header.section(ASCII).isEmpty();
    String format =
        binary
            ? header.word(COMMON, "DataFormat", "BINARY", "ASCII")
            : header.word(COMMON, "DataFormat", "ASCII", "BINARY");
    Signals signals = format.equals("BINARY") ? readBinary(data) : readText(data);
    // The header has no types, but a sensor in other units than volts or teslas is not on the
    // brain.
    signals.type(
        channels.stream()
            .map(one -> one.unit().matches("(?i).*v.*|[fpn]?t(/.*)?") ? "" : "misc")
            .toList());
    boolean segmented =
        header.text(COMMON, "SegmentationType", "").matches("(?i)MARKERBASED|FIXTIME");
    if (segmented) {
      signals.cutEvery(header.count(COMMON, "SegmentDataPoints"));
    }
    NavigableSet<Long> zeros = readMarkers(signals);
    if (segmented || !zeros.isEmpty()) {
      signals.asTrials(
          (t, start, end) -> {
            Long zero = zeros.ceiling((long) start);
            return new Description.Trial(
                start,
                end,
                zero != null && zero < end ? zero - start : Double.NaN,
                Double.NaN,
                false);
          });
    }
    if (options.transposed()) {
      remarks.note(file, "it says where its channels are, and was not transposed.");
    }
    return signals.table();
  }

  /** $b stands for the header's own name. */
  private String fileName(String key) {
    return header.text(COMMON, key, "").replace("$b", Siblings.stem(path));
  }

  private Signals readBinary(Path data) throws IOException {
    NumberType type =
        switch (header.word(
            BINARY,
            "BinaryFormat",
            "INT_16",
            "UINT_16",
            "INT_32",
            "IEEE_FLOAT_32",
            "IEEE_FLOAT_64")) {
          case "INT_16" -> NumberType.I2;
          case "UINT_16" -> NumberType.U2;
          case "INT_32" -> NumberType.I4;
          case "IEEE_FLOAT_32" -> NumberType.F4;
          default -> NumberType.F8;
        };
    boolean bigEndian = header.word(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
    for (String padding : List.of("ChannelOffset", "SegmentHeaderSize")) {
      header.word(BINARY, padding, "0");
    }
    long offset = header.count(BINARY, "DataOffset");
    long bytes = Math.max(0, Files.size(data) - offset - header.count(BINARY, "TrailerSize"));
    long rowBytes = (long) type.bytes() * channels.size();
    Signals signals = allocate(data, bytes / rowBytes, bytes % rowBytes != 0);
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    signals.leaveIn(data, offset, type, order, vectorised, 1);
    return signals;
  }

  private Signals readText(Path data) throws IOException {
    TextSamples samples =
        new TextSamples(
            data,
            header.count(ASCII, "SkipLines"),
            header.count(ASCII, "SkipColumns"),
            header.text(ASCII, "DecimalSymbol", ""));
    Signals signals = allocate(data, samples.countRows(channels.size(), vectorised), false);
    samples.read(numbers -> signals.fill(numbers, order(), 1));
    return signals;
  }

  private List<Axis> order() {
    return vectorised ? Axis.VECTORISED : Axis.MULTIPLEXED;
  }

  /** In a vectorised file, a wrong length would shift every channel but the first. */
  private Signals allocate(Path data, long rows, boolean partialRow) {
    long stated = header.count(COMMON, "DataPoints");
    if (partialRow || (stated > 0 && stated != rows)) {
      String mismatch =
          Phrases.format(
              "%s holds %s%s of %s%s.",
              data.getFileName(),
              Phrases.count(rows, "sample"),
              partialRow ? " and part of another" : "",
              Phrases.count(channels.size(), "channel"),
              stated > 0 ? ", and the header says " + stated : "");
      if (vectorised || rows == 0) {
        throw Phrases.invalid(file, "%s It is cut short, or belongs to another header.", mismatch);
      }
      remarks.warn(
          stated > 0 && rows > stated ? "extra-records" : "cut-short",
          file,
          "%s Every whole sample was read. Unless the recording broke off, check that the two"
              + " files belong together.",
          mismatch);
    }
    return new Signals(file, channels, rows, rate, options);
  }

  /** Returns the rows that are a trial's time zero. */
  private NavigableSet<Long> readMarkers(Signals signals) throws IOException {
    String name = fileName("MarkerFile");
    Optional<Path> found = name.isEmpty() ? Optional.empty() : Siblings.named(path, name, remarks);
    if (found.isPresent()) {
      try (InputStream in = Files.newInputStream(found.get())) {
        String markers = found.get().toString();
        return MarkerFile.apply(
            markers, new Sections(markers, in, options.encoding()), rate, signals);
      }
    } else if (!name.isEmpty()) {
      remarks.warn(
          "no-markers",
          file,
          "its marker file %s is not in its folder, so pauses in the recording cannot be seen. Put"
              + " the file beside it.",
          Phrases.quote(name));
    }
    return new TreeSet<>();
  }
}
