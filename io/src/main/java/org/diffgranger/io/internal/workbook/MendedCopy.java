package org.diffgranger.io.internal.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.diffgranger.io.internal.container.Archive;
import org.diffgranger.io.internal.table.Limits;

/**
 * A temporary copy of a workbook without what the library misreads: the text of formulas, which it
 * fails to shift when cells share one, and the number formats of conditional styles, which it takes
 * for those of cells. Copying also tests each part's size and checksum, and finds the merged cells,
 * none of which the library does.
 */
final class MendedCopy implements Closeable {
  private static final int CHUNK = 1 << 18;
  private static final String PREFIX = "(?:\\w{1,20}:)?";
  private static final Pattern FORMULA =
      Pattern.compile("<(" + PREFIX + "f)\\s[^<>]*?(?:/>|>[^<]*</\\1>)");
  private static final Pattern CONDITIONAL = Pattern.compile("<" + PREFIX + "dxfs\\b");
  private static final Pattern FORMAT = Pattern.compile("<" + PREFIX + "numFmt\\s");
  private static final Pattern MERGE =
      Pattern.compile(
          "<" + PREFIX + "mergeCell\\s+ref=[\"']([A-Z]{1,3}\\d{1,7}):([A-Z]{1,3}\\d{1,7})[\"']");
  private static final Pattern LINK = Pattern.compile("<" + PREFIX + "Relationship\\s[^<>]*>");
  private static final Pattern TARGET = Pattern.compile("\\sTarget=[\"']([^\"']*)");

  private final Path path = Files.createTempFile("diffgranger", null);
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();
  private final List<String> links = new ArrayList<>();

  MendedCopy() throws IOException {}

  /** Makes the copy, and returns its place. */
  Path fill(String file, Archive archive) throws IOException {
    Limits.requireUnpacked(
        file, (long) archive.names().stream().mapToDouble(archive::size).map(Math::abs).sum());
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path), CHUNK))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (String name : archive.names().stream().distinct().toList()) {
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = archive.open(name)) {
          copy(name, in, out);
        }
      }
    }
    return path;
  }

  /** The cells of the sheet with this id that are merged over several rows. */
  List<CellRangeAddress> merges(String id) {
    Pattern own = Pattern.compile("\\sId=[\"']" + Pattern.quote(id) + "[\"']");
    return links.stream()
        .filter(link -> own.matcher(link).find())
        .flatMap(link -> TARGET.matcher(link).results())
        .map(target -> merges.getOrDefault(lastPart(target.group(1)), List.of()))
        .findFirst()
        .orElse(List.of());
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** A sheet is mended piece by piece, each of which ends with a row. */
  private void copy(String name, InputStream in, OutputStream out) throws IOException {
    if (name.endsWith("/styles.xml")) {
      String styles = new String(in.readAllBytes(), ISO_8859_1);
      Matcher conditional = CONDITIONAL.matcher(styles);
      int end = conditional.find() ? conditional.start() : styles.length();
      String rest =
          FORMAT
              .matcher(styles.substring(end))
              .replaceAll("<ignored ")
              .replaceAll("</" + PREFIX + "numFmt>", "</ignored>");
      out.write((styles.substring(0, end) + rest).getBytes(ISO_8859_1));
      return;
    }
    StringBuilder pending = new StringBuilder();
    for (boolean more = true; more; ) {
      String chunk = new String(in.readNBytes(CHUNK), ISO_8859_1);
      more = chunk.length() == CHUNK;
      int cut = more ? chunk.lastIndexOf("row>") : chunk.length();
      if (cut >= 0) {
        out.write(mended(name, pending.append(chunk, 0, cut).toString()).getBytes(ISO_8859_1));
        pending.setLength(0);
      }
      pending.append(chunk, Math.max(0, cut), chunk.length());
    }
  }

  private String mended(String name, String xml) {
    if (name.matches("(?i)/?xl/_rels/workbook\\d*\\.xml\\.rels")) {
      LINK.matcher(xml).results().forEach(link -> links.add(link.group()));
    }
    if (xml.contains("mergeCell")) {
      MERGE
          .matcher(xml)
          .results()
          .forEach(
              found -> {
                CellAddress from = new CellAddress(found.group(1));
                CellAddress to = new CellAddress(found.group(2));
                if (from.getRow() < to.getRow() && from.getColumn() <= to.getColumn()) {
                  merges
                      .computeIfAbsent(lastPart(name), part -> new ArrayList<>())
                      .add(
                          new CellRangeAddress(
                              from.getRow(), to.getRow(), from.getColumn(), to.getColumn()));
                }
              });
    }
    return name.endsWith(".xml") && xml.contains(" t=") && xml.contains("f ")
        ? FORMULA.matcher(xml).replaceAll("<$1>0</$1>")
        : xml;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
