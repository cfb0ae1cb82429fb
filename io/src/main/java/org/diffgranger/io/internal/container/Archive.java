package org.diffgranger.io.internal.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip file whose entries are held to the sizes and checksums that its directory states. */
public final class Archive implements Closeable {
  public static final String MAGIC = "PK\u0003\u0004";

  private final Path path;
  private final ZipFile zip;

  public Archive(Path path) throws IOException {
    this.path = path;
    try {
      this.zip = new ZipFile(path.toFile(), ISO_8859_1);
    } catch (ZipException e) {
      throw new ZipException(
          "it starts as a zip archive, such as .xlsx or .npz; " + e.getMessage());
    }
  }

  public Path path() {
    return path;
  }

  public List<String> names() {
    return zip.stream().map(ZipEntry::getName).toList();
  }

  /** The stated size of an entry once it is unpacked. */
  public long size(String name) {
    return zip.getEntry(name).getSize();
  }

  /** Unpacks an entry. Reading its last byte checks its checksum; there is no reading beyond it. */
  public InputStream open(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    return new Checked(entry, zip.getInputStream(entry));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static final class Checked extends InputStream {
    private final ZipEntry entry;
    private final InputStream in;
    private final CRC32 checksum = new CRC32();
    private long left;

    Checked(ZipEntry entry, InputStream in) {
      this.entry = entry;
      this.in = in;
      this.left = entry.getSize();
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      int count = length == 0 ? 0 : in.read(bytes, offset, length);
      checksum.update(bytes, offset, Math.max(0, count));
      left -= Math.max(0, count);
      if (left < 0 || (count < 0 && left > 0)) {
        throw new ZipException("an entry does not unpack to its stated size");
      }
      if (left == 0 && checksum.getValue() != entry.getCrc()) {
        throw new ZipException("an entry does not match its checksum");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
