package org.diffgranger.io.internal.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.diffgranger.io.internal.brainvision.BrainVisionReader;
import org.diffgranger.io.internal.container.Archive;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.edf.EdfReader;
import org.diffgranger.io.internal.matlab.MatReader;
import org.diffgranger.io.internal.npy.NpyReader;
import org.diffgranger.io.internal.npy.NpzReader;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.MissingCodes;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.TextReader;
import org.diffgranger.io.internal.workbook.WorkbookReader;

/** Picks a file's reader by its first bytes, and puts what goes wrong into words. */
public final class Formats {
  /** The extensions of files that mean nothing without their header, and that of the header. */
  private static final Map<String, String> HEADERS =
      Map.of("eeg", ".vhdr", "vmrk", ".vhdr", "fdt", ".set");

  private Formats() {}

  public static Table read(Path path, ReadOptions options, Remarks remarks) {
    if (Files.isDirectory(path)) {
      OtherFormats.refuseFolder(path);
      throw Phrases.invalid(path.toString(), "it is a folder, not a file.");
    }
    try (Source source = Source.open(headerOf(path, remarks))) {
      Table table = dispatch(source, options, remarks);
      MissingCodes codes = new MissingCodes(options);
      table.columns().stream()
          .filter(column -> column.kind() == Column.Kind.NUMBER)
          .forEach(column -> codes.blankOut(column.held()));
      return table;
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, Objects.requireNonNull(e.getCause()));
    }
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
  private static Table dispatch(Source source, ReadOptions options, Remarks remarks)
      throws IOException {
    if (source.startsWith(NpyReader.MAGIC)) {
      return NpyReader.read(source, options, remarks);
    }
    if (EdfReader.recognises(source)) {
      return EdfReader.read(source, options, remarks);
    }
    if (source.startsWith(MatReader.MAGIC_5) || source.startsWith(MatReader.MAGIC_73)) {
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
      List<String> names = archive.names();
      if (names.stream().anyMatch(name -> name.matches("(?i)/?xl/workbook\\d*\\.xml"))) {
        return WorkbookReader.read(source.file(), archive, options, remarks);
      }
      if (NpzReader.recognises(archive)) {
        return NpzReader.read(source.file(), archive, options, remarks);
      }
      throw OtherFormats.archive(source.path(), names);
    }
  }
}
