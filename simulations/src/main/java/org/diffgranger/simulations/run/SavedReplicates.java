package org.diffgranger.simulations.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;

/**
 * The saved replicates of one experiment. Each build of the library has a folder of its own inside
 * {@code folder}. Those of version 1.0.0 lie in {@code folder} itself.
 */
public record SavedReplicates(Path folder, String build) {
  /** Where this build saves. */
  public Path own() {
    return folder.resolve(build);
  }

  /** The folder that was written last, if it is another build's. */
  public Optional<Path> foreign() {
    return contents().stream()
        .filter(SavedReplicates::isReplicateFile)
        .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
        .map(Path::getParent)
        .filter(parent -> !parent.equals(own()));
  }

  /** Deletes the replicates of every build, and the folders that this leaves empty. */
  public void discard() {
    for (Path path : contents()) {
      if (Files.isDirectory(path)) {
        path.toFile().delete();
      } else if (isReplicateFile(path) && !path.toFile().delete()) {
        throw new InvalidInputException("Cannot discard the replicates in " + path + ".");
      }
    }
    Optional.ofNullable(folder.toFile().getParentFile()).ifPresent(File::delete);
  }

  private static boolean isReplicateFile(Path file) {
    return file.toString().endsWith(".tsv");
  }

  /** Files come before the folder that holds them. */
  private List<Path> contents() {
    try (Stream<Path> paths = Files.isDirectory(folder) ? Files.walk(folder, 2) : Stream.empty()) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read the replicates in " + folder + ": " + e, e);
    }
  }
}
