package org.diffgranger.io.internal.npy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.PlainArray;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.array.Workspace;
import org.diffgranger.io.internal.container.Archive;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/** Reads one array of a .npz archive, and those that describe it. No pickle is ever opened. */
public final class NpzReader implements Variable.Root {
  private static final String SUFFIX = ".npy";

  private final String file;
  private final Archive archive;
  private final List<String> names;

  private NpzReader(String file, Archive archive) {
    this.file = file;
    this.archive = archive;
    this.names =
        archive.names().stream()
            .filter(name -> name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/"))
            .map(name -> name.substring(0, name.length() - SUFFIX.length()))
            .toList();
  }

  public static boolean recognises(Archive archive) {
    return archive.names().stream().anyMatch(name -> name.endsWith(SUFFIX));
  }

  public static Table read(String file, Archive archive, ReadOptions options, Remarks remarks) {
    Workspace.Entry entry =
        Workspace.choose(file, new NpzReader(file, archive), options.variable(), struct -> false);
    return PlainArray.read(file, entry, PlainArray.NUMPY_TRIALS, options, remarks);
  }

  @Override
  public List<String> fields() {
    return names;
  }

  @Override
  public Variable field(String name) {
    if (!names.contains(name)) {
      return ABSENT;
    }
    String place = file + ", array " + Phrases.quote(name);
    try (InputStream in = archive.open(name + SUFFIX)) {
      NpyHeader header = NpyHeader.read(place, in);
      Member member = new Member(place, archive, name + SUFFIX, header);
      if (member.kind() == Kind.OTHER) {
        return new Other(
            header.type().equals("O")
                ? "Python objects, which are not unpickled"
                : "values of type " + Phrases.quote(header.type()));
      }
      header.requireSize(place, member.valueBytes(), archive.size(name + SUFFIX));
      return member;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Member(String place, Archive archive, String entry, NpyHeader header)
      implements Variable {
    @Override
    public Kind kind() {
      if (header.numberType().isPresent()) {
        return Kind.NUMBERS;
      }
      return header.type().matches("[US][1-9]\\d{0,5}") ? Kind.TEXT : Kind.OTHER;
    }

    @Override
    public List<Long> shape() {
      return header.shape();
    }

    @Override
    public boolean rowMajor() {
      return !header.fortranOrder();
    }

    /** Type U12 is twelve characters of four bytes each. */
    int valueBytes() {
      return Integer.parseInt(header.type().substring(1)) * (header.type().startsWith("U") ? 4 : 1);
    }

    /** The stream is closed with the archive. */
    @Override
    public Numbers numbers() {
      NumberType type = header.numberType().orElse(null);
      try {
        return type == null ? ABSENT.numbers() : type.from(values(), header.order(), size());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public List<String> lines() {
      List<String> lines = new ArrayList<>();
      if (kind() != Kind.TEXT || size() > Limits.LABELS) {
        return lines;
      }
      Limits.requireUnpacked(place, archive.size(entry));
      String wide = header.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
      Charset charset = header.type().startsWith("U") ? Charset.forName(wide) : UTF_8;
      try (InputStream in = values()) {
        for (long i = size(); i > 0; i--) {
          lines.add(new String(in.readNBytes(valueBytes()), charset).replace("\0", ""));
        }
        return lines;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private InputStream values() throws IOException {
      InputStream in = archive.open(entry);
      in.skipNBytes(header.bytes());
      return in;
    }
  }
}
