package org.diffgranger.io.internal.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.diffgranger.io.internal.brainvision.BrainVisionReader;
import org.diffgranger.io.internal.container.Archive;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.edf.EdfReader;
import org.diffgranger.io.internal.matlab.MatReader;
import org.diffgranger.io.internal.npy.NpyReader;
import org.diffgranger.io.internal.npy.NpzReader;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.MissingCodes;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.StringTable;
import org.diffgranger.io.internal.text.TextReader;
import org.diffgranger.io.internal.workbook.WorkbookReader;
import org.jspecify.annotations.Nullable;

/** Picks a file's reader by its first bytes, and puts what goes wrong into words. */
public final class Formats {
  /** The extensions of files that mean nothing without their header, and that of the header. */
  private static final Map<String, String> HEADERS =
      Map.of("eeg", ".vhdr", "vmrk", ".vhdr", "fdt", ".set");

  private Formats() {}

  /** A recording with its BIDS tables. A table of {@code events} replaces the one of BIDS. */
  static Table read(Path path, @Nullable Path events, ReadOptions options, Remarks remarks) {
    if (Files.isDirectory(path)) {
      OtherFormats.refuseFolder(path);
      throw Phrases.invalid(path.toString(), "it is a folder, not a file.");
    }
    return opened(
        path,
        () -> {
          Optional<Path> channels = Sidecars.find(path, "channels");
          Map<String, Trait> listed =
              channels.map(file -> Sidecars.channels(file, remarks)).orElse(Map.of());
          Table table;
          try (Source source = Source.open(headerOf(path, remarks))) {
            table = dispatch(source, listed, options, remarks);
          }
          if (channels.isPresent()) {
            table = Sidecars.withChannels(table, channels.get(), listed, remarks);
          }
          return completed(
              table,
              events != null ? events : Sidecars.find(path, "events").orElse(null),
              options,
              remarks);
        });
  }

  /** A table with the user's codes for missing values applied, and with its events. */
  static Table completed(Table table, @Nullable Path events, ReadOptions options, Remarks remarks) {
    MissingCodes codes = new MissingCodes(options);
    table.columns().stream()
        .filter(column -> column.kind() == Column.Kind.NUMBER)
        .forEach(column -> codes.blankOut(column.held()));
    return events == null ? table : Sidecars.withEvents(table, events, options, remarks);
  }

  /** A table of texts, from delimited text or from the first sheet that has such a heading. */
  public static StringTable strings(Path path, Predicate<String> heading, Remarks remarks) {
    return opened(
        path,
        () -> {
          try (Source source = Source.open(path)) {
            if (!source.startsWith(Archive.MAGIC)) {
              OtherFormats.refuse(source);
              return StringTable.read(source, remarks);
            }
            try (Archive archive = new Archive(source.unpacked())) {
              if (!isWorkbook(archive)) {
                throw OtherFormats.archive(path, archive.names());
              }
              return WorkbookReader.strings(source.file(), archive, heading, remarks);
            }
          }
        });
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static <T> T opened(Path path, Reading<T> reading) {
    try {
      return reading.get();
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, Objects.requireNonNull(e.getCause()));
    }
  }

  private static boolean isWorkbook(Archive archive) {
    return archive.names().stream().anyMatch(name -> name.matches("(?i)/?xl/workbook\\d*\\.xml"));
  }

  /** The file at fault may be one that a header names. */
  private static RuntimeException unreadable(Path path, IOException e) {
    String other = e instanceof FileSystemException refusal ? refusal.getFile() : null;
    return Phrases.unreadable(other != null ? other : path.toString(), e);
  }

  private static Path headerOf(Path path, Remarks remarks) throws IOException {
    String extension = HEADERS.get(OtherFormats.extension(path));
    if (extension == null || !Files.exists(path)) {
      return path;
    }
    Optional<Path> header = Siblings.find(path, Siblings.stem(path) + extension);
    header.ifPresent(
        found ->
            remarks.note(path.toString(), "read through its header, %s.", found.getFileName()));
    return header.orElse(path);
  }

  /** A reader's class, and with it any library, is loaded only when its branch is taken. */
  private static Table dispatch(
      Source source, Map<String, Trait> listed, ReadOptions options, Remarks remarks)
      throws IOException {
    if (source.startsWith(NpyReader.MAGIC)) {
      return NpyReader.read(source, options, remarks);
    }
    if (EdfReader.recognises(source)) {
      return EdfReader.read(source, listed, options, remarks);
    }
    if (MatReader.recognises(source)) {
      return MatReader.read(source, options, remarks);
    }
    if (source.startsWith(Archive.MAGIC)) {
      return readArchive(source, options, remarks);
    }
    OtherFormats.refuse(source);
    if (BrainVisionReader.recognises(source)) {
      return BrainVisionReader.read(source, options, remarks);
    }
    OtherFormats.refuseMisnamed(source);
    return TextReader.read(source, options, remarks);
  }

  private static Table readArchive(Source source, ReadOptions options, Remarks remarks)
      throws IOException {
    try (Archive archive = new Archive(source.unpacked())) {
      if (isWorkbook(archive)) {
        return WorkbookReader.read(source.file(), archive, options, remarks);
      }
      if (NpzReader.recognises(archive)) {
        return NpzReader.read(source.file(), archive, options, remarks);
      }
      throw OtherFormats.archive(source.path(), archive.names());
    }
  }
}
