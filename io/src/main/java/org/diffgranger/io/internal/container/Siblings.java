package org.diffgranger.io.internal.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/** Finds the files that a header names. It may name only those in its own folder. */
public final class Siblings {
  private Siblings() {}

  /** A file's name without its extension, or its {@code .gz}. */
  public static String stem(Path path) {
    return String.valueOf(path.getFileName()).replaceFirst("(?i)\\.[^.]*?(\\.gz)?$", "");
  }

  /**
   * The file of this name beside the header. People rename a recording's files and leave the names
   * inside them, so the header's own name with the same extension is tried next.
   */
  public static Optional<Path> named(Path header, String written, Remarks remarks)
      throws IOException {
    String name = written.replaceFirst("^\\.[/\\\\]", "");
    if (name.matches("(?s).*[/\\\\\\p{Cc}].*|[A-Za-z]:.*|\\.*")) {
      throw Phrases.invalid(
          header.toString(),
          "it names the file %s, but may name only files in its own folder. Put that file beside"
              + " it, and name it without a folder.",
          Phrases.quote(written));
    }
    Optional<Path> found = find(header, name);
    if (found.isEmpty() && name.contains(".")) {
      found = find(header, stem(header) + name.substring(name.lastIndexOf('.')));
      found.ifPresent(
          path ->
              remarks.note(
                  header.toString(),
                  "it names %s, which is not there, so %s was read.",
                  Phrases.quote(name),
                  path.getFileName()));
    }
    if (found.isPresent()) {
      requireInFolder(header, found.get());
    }
    return found;
  }

  /** The same, for a file that has to be there. */
  public static Path required(Path header, String name, Remarks remarks) throws IOException {
    return named(header, name, remarks)
        .orElseThrow(
            () ->
                Phrases.invalid(
                    header.toString(),
                    "its samples are in %s, which is not in its folder. Put the two files"
                        + " together.",
                    Phrases.quote(name)));
  }

  /** The regular file of this name beside another; whatever its case, as on Windows. */
  public static Optional<Path> find(Path beside, String name) throws IOException {
    try (Stream<Path> files = Files.list(beside.toAbsolutePath().resolveSibling("."))) {
      return files
          .map(Path::getFileName)
          .filter(file -> file.toString().equalsIgnoreCase(name))
          .sorted((a, b) -> Boolean.compare(b.toString().equals(name), a.toString().equals(name)))
          .map(beside::resolveSibling)
          .filter(Files::isRegularFile)
          .findFirst();
    }
  }

  /**
   * DataLad, which serves OpenNeuro, keeps each large file behind a link into git-annex's store.
   */
  private static void requireInFolder(Path header, Path file) throws IOException {
    Path target = file.toRealPath();
    Path folder = header.toAbsolutePath().resolveSibling(".").toRealPath();
    if (!target.resolveSibling(".").normalize().equals(folder)
        && !target.resolveSibling(".").equals(header.toRealPath().resolveSibling("."))
        && !target.toString().replace('\\', '/').contains("/.git/annex/objects/")) {
      throw Phrases.invalid(
          header.toString(),
          "%s is a link to another folder, but a header may name only files in its own folder. Put"
              + " the file itself beside it.",
          Phrases.quote(String.valueOf(file.getFileName())));
    }
  }
}
