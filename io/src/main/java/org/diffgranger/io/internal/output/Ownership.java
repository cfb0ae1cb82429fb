package org.diffgranger.io.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A lock that marks a staging folder as in use. The system releases it however its process ends, so
 * a later run can tell what a killed one has left behind.
 */
final class Ownership implements Closeable {
  private static final String LOCK = "owner";

  /**
   * A folder without a lock is abandoned after this long. Writing a result takes minutes at most.
   */
  private static final Duration LONGEST_WRITE = Duration.ofDays(1);

  /** This process must not open these again: closing a file drops all of its locks on it. */
  private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

  private final String name;
  private final FileChannel channel;

  Ownership(Path folder) throws IOException {
    name = String.valueOf(folder.getFileName());
    OURS.add(name);
    channel =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      // An empty file says that no lock is held yet, or that this file system has none.
      if (channel.tryLock() != null) {
        channel.write(ByteBuffer.allocate(1));
      }
    } catch (IOException noLocks) {
      return;
    }
  }

  static synchronized boolean isAbandoned(Path folder) throws IOException {
    Path lock = folder.resolve(LOCK);
    if (OURS.contains(String.valueOf(folder.getFileName()))) {
      return false;
    }
    if (!Files.isRegularFile(lock) || Files.size(lock) == 0) {
      return Files.getLastModifiedTime(folder)
          .toInstant()
          .plus(LONGEST_WRITE)
          .isBefore(Instant.now());
    }
    try (FileChannel other = FileChannel.open(lock, StandardOpenOption.WRITE)) {
      return other.tryLock() != null;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    OURS.remove(name);
  }
}
