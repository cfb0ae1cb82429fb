package org.diffgranger.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.AbstractSource;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;

/** The library's reader for one variable, held to the variable's stated size and to the limits. */
final class BoundedMat5Reader extends Mat5Reader {
  private static final int TAG_BYTES = 8;
  private static final int ARRAY_TYPE = 14;
  private static final int DEEPEST = 32;
  private static final String OVERRUN = "a part of a variable runs past the variable's end";

  /** About what the library's objects take for one array, beside its values. */
  private static final int ARRAY_BYTES = 256;

  /** MATLAB's codes for sparse matrices, function handles and objects, which are passed over. */
  private static final Set<Integer> UNREAD_CLASSES = Set.of(5, 16, 17);

  private final byte[] header;
  private final Window window;
  private final Budget budget;
  private @Nullable Outline outline;
  private int depth;

  /**
   * What is known of a variable before it is read.
   *
   * @param form has its kind and shape, but no content
   */
  record Outline(String name, Variable form) {}

  /** The memory that the variables of one file have taken so far. */
  static final class Budget {
    private final String file;
    private long spent;

    Budget(String file) {
      this.file = file;
    }

    void spend(long bytes) {
      spent += bytes;
      Limits.requireUnpacked(file, spent);
    }
  }

  /** {@code in} stands at the tag of an unpacked variable, in a file with this header. */
  BoundedMat5Reader(byte[] header, InputStream in, Budget budget) throws IOException {
    this(header, new Window(header, in), budget);
  }

  private BoundedMat5Reader(byte[] header, Window window, Budget budget) {
    super(window);
    this.header = header;
    this.window = window;
    this.budget = budget;
    disableSubsystemProcessing();
    setBufferAllocator(
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            // A character may be stored in one byte, and is held in two.
            if (bytes < 0 || bytes / 2 > window.stated) {
              throw new UncheckedIOException(new EOFException(OVERRUN));
            }
            budget.spend(bytes);
            return ByteBuffer.allocate(bytes);
          }

          @Override
          public void release(ByteBuffer buffer) {
            budget.spend(-buffer.capacity());
          }
        });
  }

  /** The next bytes, in the byte order that the file's header ends with. */
  static ByteBuffer take(byte[] header, InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes)
        .order(header[header.length - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  private static long arrayBytes(ByteBuffer tag) throws IOException {
    if (tag.getInt(0) != ARRAY_TYPE) {
      throw new IOException("something else stands where an array belongs");
    }
    return Integer.toUnsignedLong(tag.getInt(4));
  }

  /** The library shows its filter no table, string or other object. It reads those: a few bytes. */
  Outline outline() throws IOException {
    setEntryFilter(
        entry -> {
          outline = new Outline(entry.getName(), Mat5Value.form(entry));
          window.abandoned = true;
          return false;
        });
    for (MatFile.Entry entry : readMat().getEntries()) {
      outline = new Outline(entry.getName(), Mat5Value.of(entry.getValue()));
    }
    return outline == null ? new Outline("", Variable.ABSENT) : outline;
  }

  Variable content() throws IOException {
    Limits.requireUnpacked(budget.file, window.stated);
    if (window.stated > Window.LARGEST) {
      throw Phrases.invalid(budget.file, "a variable is over 2 GiB. Save it as version 7.3.");
    }
    return Mat5Value.of(readMat().getEntries().iterator().next().getValue());
  }

  @Override
  protected Array readNestedArray() throws IOException {
    budget.spend(ARRAY_BYTES);
    long bytes = TAG_BYTES + arrayBytes(peek(TAG_BYTES));
    window.require(bytes);
    // The class is the low byte of the flags, which follow their own tag.
    if (bytes > TAG_BYTES
        && (depth == DEEPEST || UNREAD_CLASSES.contains(peek(20).getInt(16) & 0xff))) {
      source.skip(bytes);
      return Mat5Value.UNREAD;
    }
    depth++;
    Array array = super.readNestedArray();
    depth--;
    return array;
  }

  @Override
  protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
    Mat5Tag tag = super.readTagWithExpectedType(expected);
    window.require(tag.getNumBytes());
    return tag;
  }

  @Override
  protected Array readCell(EntryHeader entry) throws IOException {
    window.require((long) TAG_BYTES * entry.getNumElements());
    return super.readCell(entry);
  }

  @Override
  protected Array[][] readValues(EntryHeader entry, int fields, String[] names) throws IOException {
    window.require((long) TAG_BYTES * fields * entry.getNumElements());
    return fields == 0 ? new Array[0][] : super.readValues(entry, fields, names);
  }

  private ByteBuffer peek(int count) throws IOException {
    ByteBuffer bytes = take(header, window.in, count);
    window.in.unread(bytes.array());
    return bytes;
  }

  /** What the library sees: a file that has the real one's header, and this variable alone. */
  private static final class Window extends AbstractSource {
    static final int LARGEST = Integer.MAX_VALUE - 7;

    private final PushbackInputStream in;
    private final long stated;
    private final long end;
    private long position;
    private boolean abandoned;

    Window(byte[] header, InputStream variable) throws IOException {
      super(4096);
      ByteBuffer tag = take(header, variable, TAG_BYTES);
      stated = arrayBytes(tag);
      // The library prints a complaint about any larger size, even if it is only to be listed.
      tag.putInt(4, (int) Math.min(stated, LARGEST));
      end = (long) header.length + TAG_BYTES + tag.getInt(4);
      in = new PushbackInputStream(variable, header.length + TAG_BYTES);
      in.unread(tag.array());
      in.unread(header);
    }

    void require(long bytes) throws EOFException {
      if (abandoned || bytes < 0 || position + bytes > end) {
        throw new EOFException(OVERRUN);
      }
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      require(length);
      if (in.readNBytes(bytes, offset, length) < length) {
        throw new EOFException();
      }
      position += length;
    }

    @Override
    public void skip(long bytes) throws IOException {
      if (!abandoned) {
        super.skip(bytes);
      }
    }

    @Override
    public long getPosition() {
      return position;
    }

    @Override
    public boolean isMutatedByChildren() {
      return true;
    }

    @Override
    protected InputStream readBytesAsStream(long bytes) throws IOException {
      throw new IOException("a variable is compressed twice");
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
