package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.file.PathUtils;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;

/**
 * Saves each measurement as it ends, so that a run can be resumed. One that fails is reported and
 * not saved: the run goes on, and the next one tries it again.
 */
final class Measurements {
  private final Path folder;
  private final PrintWriter log;
  private final List<String> failures = new ArrayList<>();

  Measurements(Path folder, PrintWriter log) {
    this.folder = folder;
    this.log = log;
  }

  /** The output saved under this name, or else that of the measurement. Empty if it fails. */
  Optional<String> of(String name, Callable<String> measurement) {
    try {
      if (has(name)) {
        return Optional.of(Files.readString(folder.resolve(fileName(name))));
      }
      String output = measurement.call();
      save(name, output);
      return Optional.of(output);
    } catch (CancellationException e) {
      throw e;
    } catch (Exception e) {
      failures.add(name);
      log.println(name + " failed.");
      e.printStackTrace(log);
      return Optional.empty();
    }
  }

  boolean has(String name) {
    return Files.exists(folder.resolve(fileName(name)));
  }

  void save(String name, String output) {
    OutputFolder.write(folder, Map.of(fileName(name), Content.of(output)));
  }

  /** The names of those that have failed in this run. */
  List<String> failures() {
    return List.copyOf(failures);
  }

  void discard() {
    try {
      if (Files.exists(folder)) {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String fileName(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)) + ".txt";
  }
}
