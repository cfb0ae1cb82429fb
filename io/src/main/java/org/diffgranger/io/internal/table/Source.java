package org.diffgranger.io.internal.table;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** An open file, unzipped if need be. It is read once from its start, so it may be a pipe. */
public final class Source implements Closeable {
  private static final int HEAD_BYTES = 512;
  private static final int UNKNOWN = -1;

  private final Path path;
  private final String file;
  private final InputStream opened;
  private final byte[] head;
  private InputStream stream;
  private long size;
  private byte @Nullable [] content;
  private @Nullable Path copy;

  private Source(Path path, InputStream in, long size) throws IOException {
    PushbackInputStream pushback = new PushbackInputStream(in, HEAD_BYTES);
    this.path = path;
    this.file = path.toString();
    this.opened = in;
    this.head = pushback.readNBytes(HEAD_BYTES);
    this.stream = pushback;
    this.size = size;
    pushback.unread(head);
  }

  public static Source open(Path path) throws IOException {
    InputStream in = Files.newInputStream(path);
    try {
      Source plain = new Source(path, in, Files.isRegularFile(path) ? Files.size(path) : UNKNOWN);
      return plain.startsWith("\u001f\u008b")
          ? new Source(path, new GZIPInputStream(hopeful(plain.stream), 1 << 16), UNKNOWN)
          : plain;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Content that was taken out of the named file, such as a sheet of a workbook. */
  public static Source of(String file, InputStream content) throws IOException {
    return new Source(Path.of(file), content, UNKNOWN);
  }

  /** Gzip asks what is available to decide whether another member follows. A pipe cannot say. */
  private static InputStream hopeful(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int available() {
        return 1;
      }
    };
  }

  public String file() {
    return file;
  }

  public Path path() {
    return path;
  }

  public InputStream stream() {
    return stream;
  }

  /** The first few hundred bytes, which the stream will give too. */
  public byte[] head() {
    return head.clone();
  }

  /** Whether the content starts with these bytes, written as characters up to 255. */
  public boolean startsWith(String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (i >= head.length || head[i] != (byte) magic.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The size of the content if that is known without reading it, and otherwise 0. */
  public long sizeHint() {
    return Math.max(0, size);
  }

  /**
   * The size of the content, against which a header's claims are checked. Call this before {@link
   * #stream()}: an archive or a pipe has to be read into memory to be measured.
   */
  public long measure() throws IOException {
    if (size == UNKNOWN) {
      int most = (int) Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 6);
      content = stream.readNBytes(most);
      if (stream.read() >= 0) {
        throw Phrases.invalid(
            file, "it unpacks to more than %d MiB. Unpack it into a file first.", most >> 20);
      }
      stream = new ByteArrayInputStream(content);
      size = content.length;
    }
    return size;
  }

  /** Opens content for reading at any place. */
  public interface Bytes {
    SeekableByteChannel open() throws IOException;
  }

  /** The content once it has been {@linkplain #measure measured}. It outlives this source. */
  public Bytes bytes() {
    byte[] held = content;
    Path stored = path;
    return () ->
        held == null ? Files.newByteChannel(stored) : new SeekableInMemoryByteChannel(held);
  }

  /**
   * The content as a file, for a format that is not read from start to end. An archive or a pipe is
   * copied to a temporary one, which lasts until this is closed.
   */
  public Path unpacked() throws IOException {
    if (stream instanceof PushbackInputStream && size != UNKNOWN) {
      return path;
    }
    if (copy == null) {
      copy = Files.createTempFile("diffgranger", null);
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] block = new byte[1 << 16];
        long total = 0;
        for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
          total += count;
          Limits.requireUnpacked(file, total);
          out.write(block, 0, count);
        }
      }
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    opened.close();
    if (copy != null) {
      Files.deleteIfExists(copy);
    }
  }
}
