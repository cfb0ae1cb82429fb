package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Source;
import org.jspecify.annotations.Nullable;

/** Turns text in any encoding into UTF-8, so that one scanner of bytes serves them all. */
final class Utf8Stream extends InputStream {
  private final Reader reader;
  private final char[] chars = new char[1 << 14];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  private Utf8Stream(InputStream in, Charset charset) {
    reader = new InputStreamReader(in, charset.newDecoder());
  }

  /**
   * The text without its byte-order mark. UTF-8 and unnamed code pages pass through as they are.
   */
  static InputStream of(Source source, @Nullable Charset stated) throws IOException {
    InputStream in = source.stream();
    if (source.startsWith("\u00ef\u00bb\u00bf")) {
      in.readNBytes(3);
      return in;
    }
    if (source.startsWith("\u00ff\u00fe\0\0") || source.startsWith("\0\0\u00fe\u00ff")) {
      return new Utf8Stream(in, Charset.forName("UTF-32"));
    }
    if (source.startsWith("\u00ff\u00fe") || source.startsWith("\u00fe\u00ff")) {
      return new Utf8Stream(in, Charset.forName("UTF-16"));
    }
    Charset charset = stated != null ? stated : unmarked(source);
    return charset.equals(UTF_8) ? in : new Utf8Stream(in, charset);
  }

  /** Digits in UTF-16 have a zero in every other byte. Other control bytes mean a binary file. */
  private static Charset unmarked(Source source) {
    byte[] head = source.head();
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
      controls += head[i] >= 0 && head[i] < '\t' ? 1 : 0;
    }
    for (int parity = 0; parity < 2; parity++) {
      if (zeros[parity] > head.length / 4 && zeros[1 - parity] <= head.length / 32) {
        return parity == 0 ? UTF_16BE : UTF_16LE;
      }
    }
    if (controls > 4 + head.length / 64) {
      throw Phrases.invalid(
          source.file(), "it is not delimited text, nor in any other format that can be read.");
    }
    return UTF_8;
  }

  @Override
  public int read() throws IOException {
    return fill() ? pending.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    if (!pending.hasRemaining()) {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
    }
    return true;
  }
}
