package org.diffgranger.io.internal.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * A hidden folder in which files are finished before they are renamed into place. It lies inside
 * the target, so that renames stay on one file system, and it is removed even after Ctrl-C. That of
 * a run which was killed is removed by the next run that writes there.
 */
final class Staging implements AutoCloseable {
  private static final String PREFIX = ".diffgranger-";

  private final Path target;
  private final Path root;
  private final Ownership ownership;
  private final Thread onShutdown = new Thread(this::discard);
  private boolean discarded;

  /** Set while the earlier files exist only in here. */
  private boolean holdsOriginals;

  Staging(Path target) throws IOException {
    this.target = target;
    clearAbandoned(target);
    String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
    root = Files.createDirectory(target.resolve(name));
    ownership = new Ownership(root);
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  /** Writes two files at a time, since one table can take as long as all the rest. */
  void write(Path subfolder, Map<String, Content> files) throws IOException {
    Path folder = root.resolve("new").resolve(subfolder);
    Queue<Map.Entry<String, Content>> left = new ConcurrentLinkedQueue<>(files.entrySet());
    List<IOException> failures =
        Stream.of(left, left)
            .parallel()
            .flatMap(queue -> writeFrom(queue, folder).stream())
            .toList();
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private Optional<IOException> writeFrom(Queue<Map.Entry<String, Content>> left, Path folder) {
    for (var file = left.poll(); file != null; file = left.poll()) {
      try (Writer out = open(folder, file.getKey())) {
        file.getValue().writeTo(out);
      } catch (IOException e) {
        left.clear();
        return Optional.of(e);
      }
    }
    return Optional.empty();
  }

  /** Moves the earlier files out and the new ones in, and undoes both if any move fails. */
  synchronized void publish(List<Path> earlier) throws IOException {
    requireOpen();
    Path old = Files.createDirectory(root.resolve("old"));
    Deque<Move> done = new ArrayDeque<>();
    holdsOriginals = true;
    try (Stream<Path> fresh = Files.list(Files.createDirectories(root.resolve("new")))) {
      for (Path file : earlier) {
        done.push(new Move(file, Files.move(file, old.resolve(file.getFileName()))));
      }
      for (Path file : fresh.toList()) {
        done.push(new Move(file, Files.move(file, target.resolve(file.getFileName()))));
      }
    } catch (IOException e) {
      for (Move move : done) {
        Files.move(move.to(), move.from());
      }
      holdsOriginals = false;
      throw e;
    }
    holdsOriginals = false;
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook has started, and finds nothing left to do.
    }
  }

  private synchronized Writer open(Path folder, String name) throws IOException {
    requireOpen();
    Path file = Files.createDirectories(folder).resolve(name);
    return new BufferedWriter(
        new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8), 1 << 16);
  }

  private void requireOpen() throws IOException {
    if (discarded) {
      throw new IOException("the program was stopped");
    }
  }

  private synchronized void discard() {
    if (discarded || holdsOriginals) {
      return;
    }
    discarded = true;
    try {
      ownership.close();
      delete(root);
    } catch (IOException | UncheckedIOException e) {
      // A hidden leftover is no reason to fail a run whose results are in place.
    }
  }

  private static void clearAbandoned(Path target) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(target, PREFIX + "*")) {
      for (Path folder : folders) {
        if (String.valueOf(folder.getFileName()).matches("\\.diffgranger-[0-9a-f]{1,16}")
            && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
            && Ownership.isAbandoned(folder)
            // A run that was killed between its renames holds the only copy of the earlier files.
            && !(hasFiles(folder.resolve("old")) && hasFiles(folder.resolve("new")))) {
          delete(folder);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // It is another user's, or another run is clearing it.
    }
  }

  private static boolean hasFiles(Path folder) throws IOException {
    return Files.isDirectory(folder) && !PathUtils.isEmptyDirectory(folder);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private record Move(Path from, Path to) {}
}
