package org.diffgranger.io.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.text.StringTable;
import org.diffgranger.io.internal.text.StringTable.Row;

/**
 * Lists the recordings of a BIDS dataset as a table. Its columns are the parts of the files' names,
 * and those of the dataset's tables of participants, phenotypes, sessions and scans.
 */
final class BidsDataset {
  /** Calibration files have no task, and fMRIPrep's confounds are no regions. */
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?=.*_task-)(?!.*_desc-confounds)(sub-[^.]+_(?:i?eeg|meg|emg|nirs|timeseries))\\.(?!json)(.+)");

  private static final Pattern ENTITY = Pattern.compile("([a-z]+)-([^_]+)_");

  /** Of the files that share a name, as a header and its samples do, the one to open. */
  private static final List<String> PREFERRED = List.of("vhdr", "set", "edf", "bdf", "npz");

  private static final Map<String, String> COLUMNS =
      Map.of("sub", "subject", "ses", "session", "acq", "acquisition");

  /** The columns by which a table's rows find their recordings. */
  private static final List<String> KEYS = List.of("participant_id", "session_id", "filename");

  /** Files that differ only in these repeat one measurement, and can be pooled. */
  private static final Set<String> REPEATS = Set.of("session", "run", "split");

  private final Path root;
  private final Plan plan;
  private final Remarks remarks;
  private final Set<String> entities = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>(List.of("file"));
  private final List<Map<String, String>> recordings = new ArrayList<>();

  BidsDataset(Path root, Plan plan, Remarks remarks) {
    this.root = root;
    this.plan = plan;
    this.remarks = remarks;
    for (Path person : children(root, "sub-(?!emptyroom$)[^.]+")) {
      List<Map<String, String>> own = new ArrayList<>(visit(person));
      children(person, "ses-[^.]+").forEach(session -> own.addAll(visit(session)));
      children(person, "sub-.*_sessions\\.tsv").forEach(table -> join(table, own));
      recordings.addAll(own);
    }
    if (recordings.isEmpty()) {
      throw Phrases.invalid(
          root.toString(),
          "it is a folder, but no BIDS dataset with recordings such as"
              + " sub-01/eeg/sub-01_task-rest_eeg.edf. Give the folder that holds sub-01, or a"
              + " table of the files.");
    }
    List<Path> tables = new ArrayList<>(children(root, "(participants|sessions)\\.tsv"));
    Path above = root.toAbsolutePath().normalize().getParent();
    if (above != null && above.endsWith("derivatives")) {
      tables.addAll(children(above.resolve(".."), "participants\\.tsv"));
    }
    tables.addAll(children(root.resolve("phenotype"), "[^.].*\\.tsv"));
    tables.forEach(table -> join(table, recordings));
    remarks.note(
        root.toString(),
        "found %s of %s in the BIDS dataset.",
        Phrases.count(recordings.size(), "recording"),
        Phrases.count(
            recordings.stream().map(it -> it.get("subject")).distinct().count(), "subject"));
  }

  Sheet sheet() {
    List<Row> rows =
        recordings.stream()
            .map(
                it ->
                    new Row(0, columns.stream().map(name -> it.getOrDefault(name, "n/a")).toList()))
            .toList();
    return new Sheet(root.toString(), List.copyOf(columns), rows, remarks);
  }

  /** Nobody wrote this table, so unlike recordings are not pooled unless that is asked for. */
  void checkPooling(Contrast contrast) {
    Sheet sheet = contrast.sheet();
    Function<Row, String> subject = sheet.cell("subject");
    Function<Row, List<String>> labels = contrast.labels();
    Function<Row, List<Object>> personAndState =
        row -> List.of(subject.apply(row), labels.apply(row));
    for (String entity : entities) {
      if (plan.filters.stream()
              .anyMatch(it -> it.keeps() && Sheet.isSameColumn(it.column(), entity))
          || contrast.factors().stream().anyMatch(it -> Sheet.isSameColumn(it.column(), entity))) {
        continue;
      }
      Function<Row, String> cell = sheet.cell(entity);
      Map<List<Object>, String> first = new HashMap<>();
      if (sheet.rows().stream()
          .allMatch(
              row ->
                  first
                      .computeIfAbsent(personAndState.apply(row), it -> cell.apply(row))
                      .equals(cell.apply(row)))) {
        continue;
      }
      List<String> found = sheet.labels(entity);
      List<Advice> advice =
          found.stream()
              .limit(1)
              .map(it -> new Advice("To keep one", "where", entity + "=" + it))
              .toList();
      String listing = Phrases.list(found, 12);
      if (!REPEATS.contains(entity)) {
        throw Phrases.invalid(
            sheet.file(),
            advice,
            "a person's recordings differ in %s (%s), and would be pooled.",
            entity,
            listing);
      }
      remarks.note(sheet.file(), advice, "each person's %ss (%s) are pooled.", entity, listing);
    }
  }

  /** The recordings in the folders of one person or one session. */
  private List<Map<String, String>> visit(Path folder) {
    List<Map<String, String>> found = new ArrayList<>();
    for (Path datatype : children(folder, "[a-z]+")) {
      Map<String, Path> byStem = new TreeMap<>();
      children(datatype, RECORDING.pattern()).stream()
          .sorted(Comparator.comparingInt(BidsDataset::rank))
          .forEach(file -> byStem.putIfAbsent(name(file).split("\\.", -1)[0], file));
      byStem.values().forEach(file -> found.add(describe(file, name(datatype))));
    }
    children(folder, "sub-.*_scans\\.tsv").forEach(table -> join(table, found));
    return found;
  }

  private static int rank(Path file) {
    int rank = PREFERRED.indexOf(name(file).split("\\.", -1)[1]);
    return rank < 0 ? PREFERRED.size() : rank;
  }

  private Map<String, String> describe(Path file, String datatype) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (Matcher entity = ENTITY.matcher(name(file)); entity.find(); ) {
      String column = COLUMNS.getOrDefault(entity.group(1), entity.group(1));
      cells.put(column, (column.equals("subject") ? "sub-" : "") + entity.group(2));
    }
    cells.put("datatype", datatype);
    entities.addAll(cells.keySet());
    columns.addAll(cells.keySet());
    cells.put("file", root.relativize(file).toString());
    return cells;
  }

  /**
   * Gives recordings the cells of their rows in a table. What is nearer to a recording prevails.
   */
  private void join(Path path, List<Map<String, String>> targets) {
    StringTable table = StringTable.read(path, remarks);
    Sheet sheet = new Sheet(path.toString(), table.names(), table.rows(), remarks);
    if (name(path).equals("participants.tsv")) {
      sheet.require(List.of("participant_id"));
    }
    List<String> keys =
        KEYS.stream()
            .filter(
                key ->
                    table.names().contains(key)
                        || (key.equals(KEYS.get(0)) && sheet.indexOf(key) >= 0))
            .toList();
    List<String> others = table.names().stream().filter(name -> !keys.contains(name)).toList();
    List<String> needed =
        others.stream()
            .filter(name -> plan.columns().stream().anyMatch(it -> Sheet.isSameColumn(it, name)))
            .toList();
    columns.addAll(others);
    for (String column : keys.isEmpty() ? List.<String>of() : needed) {
      Function<Row, String> cell = sheet.cell(column);
      List<Function<Row, String>> keyCells = keys.stream().map(sheet::cell).toList();
      Map<List<String>, Row> rows = new HashMap<>();
      for (Row row : table.rows()) {
        List<String> key = keyCells.stream().map(it -> identifier(it.apply(row))).toList();
        Row other = rows.putIfAbsent(key, row);
        if (other != null && !cell.apply(other).equals(cell.apply(row))) {
          throw Phrases.invalid(
              sheet.file(),
              "lines %d and %d are both for %s, but differ in %s.",
              other.line(),
              row.line(),
              Phrases.quote(keyCells.get(0).apply(row)),
              column);
        }
      }
      for (Map<String, String> target : targets) {
        Row row = rows.get(keys.stream().map(key -> identifier(own(target, key))).toList());
        if (row != null && !Sheet.isMissing(cell.apply(row))) {
          target.putIfAbsent(column, cell.apply(row));
        }
      }
    }
  }

  private static String own(Map<String, String> recording, String key) {
    return recording.getOrDefault(List.of("subject", "session", "file").get(KEYS.indexOf(key)), "");
  }

  /** A label without its prefix, or a file without its folder and extension. */
  private static String identifier(String cell) {
    return Sheet.key(cell).replaceAll("^.*[/\\\\]|\\..*$", "").replaceFirst("^(sub|ses)-", "");
  }

  /** The entries of a folder whose names match, in order; none if it is no folder. */
  private static List<Path> children(Path folder, String pattern) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Pattern names = Pattern.compile(pattern);
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> names.matcher(name(entry)).matches()).sorted().toList();
    } catch (IOException e) {
      throw Phrases.unreadable(folder.toString(), e);
    } catch (UncheckedIOException e) {
      throw Phrases.unreadable(folder.toString(), Objects.requireNonNull(e.getCause()));
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
