package org.diffgranger.io.internal.matlab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a MATLAB file of version 5, 6 or 7. The library would unpack them all at once,
 * so it is handed one at a time, and only those whose content is asked for.
 */
final class Mat5Variables implements Variable.Root {
  private static final int HEADER_BYTES = 128;
  private static final int TAG_BYTES = 8;
  private static final int COMPRESSED = 15;

  private final Path path;
  private final byte[] header;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final BoundedMat5Reader.Budget budget;

  private Mat5Variables(String file, Path path, byte[] header) {
    this.path = path;
    this.header = header;
    this.budget = new BoundedMat5Reader.Budget(file);
  }

  static Variable open(String file, Path path) throws IOException {
    long size = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] header = in.readNBytes(HEADER_BYTES);
      // The text at its start is free, but the library insists on the usual one.
      byte[] usual = "%-116s".formatted(MatReader.USUAL_TEXT).getBytes(StandardCharsets.ISO_8859_1);
      System.arraycopy(usual, 0, header, 0, Math.min(usual.length, header.length));
      Mat5Variables root = new Mat5Variables(file, path, header);
      long start = HEADER_BYTES;
      while (start != size) {
        ByteBuffer tag = BoundedMat5Reader.take(root.header, in, TAG_BYTES);
        long bytes = Integer.toUnsignedLong(tag.getInt(4));
        if (start + TAG_BYTES + bytes > size) {
          throw new EOFException("the variable at byte " + start + " runs past its end");
        }
        root.list(start, tag.getInt(0) == COMPRESSED);
        in.skipNBytes(bytes);
        start += TAG_BYTES + bytes;
      }
      return root;
    }
  }

  /** Lists the variable that starts at this byte. One without a name holds the objects' content. */
  private void list(long start, boolean compressed) throws IOException {
    try (InputStream in = unpack(start, compressed)) {
      BoundedMat5Reader reader = new BoundedMat5Reader(header, in, budget);
      BoundedMat5Reader.Outline outline = reader.outline();
      if (!outline.name().isEmpty()) {
        Variable form = outline.form();
        variables.put(
            outline.name(), form.kind() == Kind.OTHER ? form : new Stored(form, start, compressed));
      }
    }
  }

  private InputStream unpack(long start, boolean compressed) throws IOException {
    InputStream raw =
        Channels.newInputStream(
            Files.newByteChannel(path).position(compressed ? start + TAG_BYTES : start));
    return new BufferedInputStream(
        compressed ? new InflaterInputStream(new BufferedInputStream(raw)) : raw);
  }

  @Override
  public List<String> fields() {
    return List.copyOf(variables.keySet());
  }

  @Override
  public Variable field(String name) {
    return variables.getOrDefault(name, ABSENT);
  }

  /** A variable that is read when its content is first asked for. */
  private final class Stored implements Variable {
    private final Variable form;
    private final long start;
    private final boolean compressed;
    private @Nullable Variable content;

    Stored(Variable form, long start, boolean compressed) {
      this.form = form;
      this.start = start;
      this.compressed = compressed;
    }

    private Variable content() {
      if (content == null) {
        try (InputStream in = unpack(start, compressed)) {
          content = new BoundedMat5Reader(header, in, budget).content();
          // The checksum is tested only at the end of the stream.
          if (compressed && in.read() >= 0) {
            throw new ZipException("a variable unpacks to more than its stated size");
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return content;
    }

    @Override
    public Kind kind() {
      return form.kind();
    }

    @Override
    public List<Long> shape() {
      return form.shape();
    }

    @Override
    public Numbers numbers() {
      return content().numbers();
    }

    @Override
    public List<String> lines() {
      return content().lines();
    }

    @Override
    public Variable element(int index) {
      return content().element(index);
    }

    @Override
    public List<String> fields() {
      return content().fields();
    }

    @Override
    public Variable field(String name) {
      return content().field(name);
    }
  }
}
