package org.diffgranger.io.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.array.Frame;
import org.diffgranger.io.internal.load.Formats;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.text.StringTable;
import org.diffgranger.io.internal.text.StringTable.Row;
import org.jspecify.annotations.Nullable;

/**
 * The list of a study's recordings. What is wrong with a few rows is left in those rows, so that it
 * is reported together with the faults of the files.
 */
public final class StudyTable {
  /** More faulty rows than this mostly share one cause, so the rest are not looked at. */
  private static final int MOST_FAULTS = 20;

  private static final int FAULTS_SHOWN = 5;

  private final Remarks remarks = new Remarks();
  private final Path source;
  private final Path folder;
  private final Sheet all;
  private final List<List<String>> pairs = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  /**
   * One file.
   *
   * @param name as the table has it, with its line
   * @param fault why it cannot be used, if the table shows that
   * @param labels its label in each column that is compared; empty where it has none
   * @param covariates those that are not missing: Doubles and Strings
   */
  record Entry(
      String name,
      Path path,
      @Nullable String fault,
      Split split,
      String subject,
      List<String> labels,
      Map<String, Object> covariates) {
    Entry with(Split other) {
      return new Entry(name, path, fault, other, subject, labels, covariates);
    }
  }

  public StudyTable(Plan plan, RecordingReader reader) {
    source = plan.source;
    Sheet table = readTable(reader);
    folder = table == null ? source : source.resolveSibling("");
    BidsDataset dataset = null;
    if (table == null || (source.endsWith("participants.tsv") && table.indexOf("file") < 0)) {
      dataset = new BidsDataset(folder.toString().isEmpty() ? Path.of(".") : folder, plan, remarks);
      table = dataset.sheet();
    }
    all = table;
    Contrast contrast = Contrast.of(all, plan);
    if (dataset != null) {
      dataset.checkPooling(contrast);
    }
    contrast.factors().forEach(factor -> pairs.add(factor.sides()));
    list(contrast, plan, reader);
    divide(contrast.split(), reader);
  }

  /** The table or folder, and then every file that it lists. */
  public List<Path> files() {
    return Stream.concat(
            Stream.of(source),
            all.rows().stream().map(all.cell("file")).flatMap(it -> path(it).stream()))
        .toList();
  }

  public Remarks remarks() {
    return remarks;
  }

  Path source() {
    return source;
  }

  Path folder() {
    return folder;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The two sides' labels, and then the two states' if there are any. */
  List<List<String>> pairs() {
    return pairs;
  }

  static Advice without(List<String> people) {
    return new Advice("To go on without them", "where", "subject!=" + String.join(",", people));
  }

  /** Null for a folder. */
  private @Nullable Sheet readTable(RecordingReader reader) {
    StringTable table;
    if (reader.held().get(source) instanceof Frame frame) {
      table = frame.strings();
    } else if (Files.isDirectory(source)) {
      return null;
    } else {
      table = Formats.strings(source, name -> Sheet.isSameColumn(name, "file"), remarks);
    }
    return new Sheet(source.toString(), table.names(), table.rows(), remarks);
  }

  private void list(Contrast contrast, Plan plan, RecordingReader reader) {
    Sheet sheet = contrast.sheet();
    Function<Row, String> file = sheet.cell("file");
    Function<Row, String> subject = sheet.cell("subject");
    Function<Row, List<String>> labels = contrast.labels();
    Map<Path, Row> listed = new HashMap<>();
    Map<Row, String> faults = new HashMap<>();
    List<String> found = new ArrayList<>();
    for (Row row : sheet.rows()) {
      String fault = fault(row, file.apply(row), listed, reader);
      if (fault != null) {
        faults.put(row, fault);
        found.add(fault);
      } else if (subject.apply(row).isEmpty() || labels.apply(row).contains("")) {
        found.add(
            name(row, file.apply(row))
                + (subject.apply(row).isEmpty() ? " has no subject." : " has no label."));
      }
      if (found.size() > MOST_FAULTS) {
        throw Phrases.invalid(
            sheet.file(),
            "more than %d of its %d recordings cannot be used, so none was read. These are the"
                + " first:\n"
                + "- %s",
            MOST_FAULTS,
            sheet.rows().size(),
            String.join("\n- ", found.subList(0, FAULTS_SHOWN)));
      }
    }
    sheet.checkSpellings("subject");
    Covariates covariates = new Covariates(sheet, plan, reader.reading().missing());
    for (Row row : sheet.rows()) {
      entries.add(
          new Entry(
              name(row, file.apply(row)),
              path(file.apply(row)).orElse(source),
              faults.get(row),
              Split.WHOLE,
              subject.apply(row),
              labels.apply(row),
              covariates.of(row)));
    }
  }

  private @Nullable String fault(
      Row row, String written, Map<Path, Row> listed, RecordingReader reader) {
    Path path = path(written).orElse(null);
    if (path == null) {
      return Phrases.format("%s: line %d names no file.", source, row.line());
    }
    Row earlier;
    try {
      earlier = listed.putIfAbsent(reader.held().containsKey(path) ? path : path.toRealPath(), row);
    } catch (IOException e) {
      return Phrases.unreadable(name(row, path.toString()), e).getMessage();
    }
    // The files of a dataset have no lines. Two may link to one, which then shows as a copy.
    return earlier == null || row.line() == 0
        ? null
        : Phrases.format(
            "%s is listed twice, in lines %d and %d.", written, earlier.line(), row.line());
  }

  /** Settles which parts of each file are taken. */
  private void divide(Split asked, RecordingReader reader) {
    Split split = asked;
    if (asked.condition() != null && asked.labels().isEmpty()) {
      Entry first =
          entries.stream()
              .filter(entry -> entry.fault == null)
              .findFirst()
              .orElseThrow(
                  () -> Phrases.invalid(source.toString(), "none of its recordings can be found."));
      split = Split.like(first.path, asked.condition(), reader);
    }
    if (split.labels().size() == 2) {
      pairs.add(split.labels());
    }
    Map<List<Object>, Long> runs =
        entries.stream()
            .collect(
                Collectors.groupingBy(it -> List.of(it.subject, it.labels), Collectors.counting()));
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      boolean several =
          entry.fault == null && runs.getOrDefault(List.of(entry.subject, entry.labels), 0L) > 1;
      entries.set(e, entry.with(several ? split.narrowed(entry.path, reader, remarks) : split));
    }
  }

  private static String name(Row row, String written) {
    if (row.line() == 0) {
      return written;
    }
    return written.isEmpty() ? "line " + row.line() : written + " (line " + row.line() + ")";
  }

  /** A table that was made on Windows has backslashes between its folders. */
  private Optional<Path> path(String written) {
    try {
      Path path = folder.resolve(written);
      return Optional.of(
              written.indexOf('\\') < 0 || Files.exists(path)
                  ? path
                  : folder.resolve(written.replace('\\', '/')))
          .filter(it -> !written.isEmpty());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
