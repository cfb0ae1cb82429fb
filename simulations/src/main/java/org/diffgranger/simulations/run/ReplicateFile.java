package org.diffgranger.simulations.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.diffgranger.InvalidInputException;

/**
 * The finished replicates of one cell, in UTF-8. The first line is {@code diffgranger replicates},
 * the format's version and the cell's key. Each other line is a replicate's index, its numbers and
 * a CRC-32 of what comes before it. Tabs separate the fields. A line that was cut short or damaged
 * fails its checksum, and that replicate is computed again.
 */
final class ReplicateFile implements AutoCloseable {
  private static final String MAGIC = "diffgranger replicates";
  private static final String VERSION = "1";

  private final Path path;
  private final FileChannel channel;
  private final Map<Integer, double[]> replicates = new HashMap<>();

  private ReplicateFile(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Reads the file, or starts it, and holds it against other runs until it is closed. */
  static ReplicateFile open(Path path, String key) {
    try {
      Files.createDirectories(path.toAbsolutePath().getParent());
      ReplicateFile file =
          new ReplicateFile(
              path,
              FileChannel.open(
                  path,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE));
      try {
        file.load(key);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
      return file;
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** What the file held when it was opened, by index. */
  Map<Integer, double[]> replicates() {
    return replicates;
  }

  synchronized void append(int index, double[] values) {
    StringBuilder line = new StringBuilder().append(index).append('\t');
    for (double value : values) {
      line.append(value).append('\t');
    }
    try {
      write(line + checksum(line.toString()) + "\n");
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private void load(String key) throws IOException {
    if (channel.tryLock() == null) {
      throw new InvalidInputException(
          "Another run is writing " + path + ". Wait for it, or choose another --out.");
    }
    String header = MAGIC + "\t" + VERSION + "\t" + key;
    String text =
        new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
    if (header.startsWith(text)) {
      channel.truncate(0);
      write(header + "\n");
      return;
    }
    List<String> lines = text.lines().toList();
    if (!lines.get(0).equals(header)) {
      String[] fields = lines.get(0).split("\t", -1);
      boolean otherVersion =
          fields.length > 1 && fields[0].equals(MAGIC) && !fields[1].equals(VERSION);
      throw new InvalidInputException(
          path
              + (otherVersion
                  ? ", line 1: its format is not version " + VERSION + ", the one that is known."
                  : ", line 1: these are not the saved replicates of " + key + ".")
              + " Start over with --fresh.");
    }
    for (String line : lines.subList(1, lines.size())) {
      int end = line.lastIndexOf('\t') + 1;
      if (end > 0 && line.substring(end).equals(checksum(line.substring(0, end)))) {
        String[] fields = line.substring(0, end).split("\t");
        replicates.put(
            Integer.valueOf(fields[0]),
            Arrays.stream(fields).skip(1).mapToDouble(Double::parseDouble).toArray());
      }
    }
    if (!text.endsWith("\n")) {
      write("\n");
    }
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(crc.getValue());
  }

  private static InvalidInputException failure(Path path, IOException cause) {
    return new InvalidInputException("Cannot save replicates in " + path + ": " + cause, cause);
  }
}
