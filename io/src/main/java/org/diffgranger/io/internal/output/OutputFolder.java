package org.diffgranger.io.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;

/** A folder whose results are replaced together. Other files in it are left alone. */
public final class OutputFolder {
  private final Path folder;
  private final Predicate<String> isResult;
  private final List<Path> inputs;

  /**
   * @param isResult accepts the name of any file that a run may write: those that the next run does
   *     not write are stale, and are removed
   * @param inputs files that must survive
   */
  public OutputFolder(Path folder, Predicate<String> isResult, List<Path> inputs) {
    this.folder = folder;
    this.isResult = isResult;
    this.inputs = List.copyOf(inputs);
  }

  /** Replaces these files, by name, and touches no other. */
  public static void write(Path folder, Map<String, Content> files) {
    new OutputFolder(folder, files::containsKey, List.of()).replace(files);
  }

  /** Refuses now, without writing, what {@link #replace} would refuse after a long fit. */
  public void check() {
    Path existing = nearestExisting();
    if (!Files.isDirectory(existing)) {
      throw refusal(existing + " is not a folder");
    }
    if (!Files.isWritable(existing)) {
      throw refusal(existing + " is not writable");
    }
    try {
      for (Path result : earlierResults()) {
        if (Files.isDirectory(result, LinkOption.NOFOLLOW_LINKS)) {
          throw refusal(result + " is a folder");
        }
        for (Path input : inputs) {
          if (Files.exists(input) && Files.exists(result) && Files.isSameFile(input, result)) {
            throw refusal("that would overwrite the input " + input + ". Choose another folder");
          }
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the files in UTF-8. After a failure, everything is as it was. */
  public void replace(Map<String, Content> files) {
    check();
    Path existing = nearestExisting();
    try (Staging staging = new Staging(existing)) {
      if (Files.isDirectory(folder)) {
        staging.write(Path.of(""), files);
        staging.publish(earlierResults());
      } else {
        // New folders are staged too, so that they appear by one rename.
        staging.write(existing.relativize(folder.toAbsolutePath()), files);
        staging.publish(List.of());
      }
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(new IOException(e.getMessage(), e));
    }
  }

  private List<Path> earlierResults() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> isResult.test(String.valueOf(entry.getFileName()))).toList();
    }
  }

  private Path nearestExisting() {
    Path path = folder.toAbsolutePath();
    while (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      Path parent = path.getParent();
      if (parent == null || path.endsWith("..")) {
        throw refusal((parent == null ? path : parent) + " does not exist");
      }
      path = parent;
    }
    return path;
  }

  private InvalidInputException refusal(String cause) {
    return new InvalidInputException("Cannot write to " + folder + ": " + cause + ".");
  }

  private InvalidInputException failure(IOException e) {
    String cause = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    if (cause == null) {
      cause =
          e instanceof AccessDeniedException ? "permission denied" : "no file can be made there";
    }
    return new InvalidInputException("Cannot write to " + folder + ": " + cause + ".", e);
  }
}
