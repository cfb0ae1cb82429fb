package org.diffgranger.io.internal.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.StringTable;

/** The tables that describe a recording from outside it: its channels, and its events. */
final class Sidecars {
  /** Pairs of a key and a value, of which the first is the subject, and then a suffix. */
  private static final Pattern BIDS_NAME =
      Pattern.compile("sub-[^_]+(_[^_-]+-[^_]+){0,30}_(?!physio|stim)[^_-]+");

  private Sidecars() {}

  /**
   * The table of this kind that BIDS's inheritance principle gives a recording: the nearest one, up
   * to the dataset's root, whose name has no entity that the recording's name lacks.
   */
  static Optional<Path> find(Path recording, String kind) throws IOException {
    String stem = Siblings.stem(recording);
    if (!BIDS_NAME.matcher(stem).matches() || !Files.exists(recording)) {
      return Optional.empty();
    }
    List<String> entities = List.of(stem.split("_", -1));
    for (Path folder : foldersAbove(recording)) {
      List<Path> found;
      try (Stream<Path> files = Files.list(folder)) {
        found =
            files
                .filter(file -> parts(file).get(parts(file).size() - 1).equals(kind + ".tsv"))
                .filter(
                    file -> entities.containsAll(parts(file).subList(0, parts(file).size() - 1)))
                .sorted(Comparator.comparingInt(file -> -parts(file).size()))
                .toList();
      }
      if (found.size() > 1 && parts(found.get(0)).size() == parts(found.get(1)).size()) {
        throw Phrases.invalid(
            recording.toString(),
            "both %s and %s apply to it, but BIDS allows one such table in a folder.",
            found.get(0),
            found.get(1));
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  private static List<String> parts(Path file) {
    return List.of(String.valueOf(file.getFileName()).split("_", -1));
  }

  /** From its own up to the root, or only its own outside a dataset. Links are not resolved. */
  private static List<Path> foldersAbove(Path recording) {
    List<Path> folders = new ArrayList<>();
    Path here = Path.of("").toAbsolutePath();
    for (Path folder = recording.toAbsolutePath().normalize().getParent();
        folder != null;
        folder = folder.getParent()) {
      folders.add(recording.isAbsolute() ? folder : here.relativize(folder));
      if (Files.exists(folder.resolve("dataset_description.json"))) {
        return folders;
      }
    }
    return folders.subList(0, 1);
  }

  /** The traits that a table of channels gives, by name. */
  static Map<String, Trait> channels(Path path, Remarks remarks) {
    StringTable table = StringTable.read(path, remarks);
    Names columns = columns(table);
    int name = required(path, table, "name");
    Map<String, Trait> traits = new LinkedHashMap<>();
    for (StringTable.Row row : table.rows()) {
      String status = Names.key(cell(row, columns.indexOf("status")));
      if (!status.matches("(good|bad)?")) {
        throw Phrases.invalid(
            path.toString(),
            "line %d has the status %s, which is neither good nor bad.",
            row.line(),
            Phrases.quote(status));
      }
      Trait trait = new Trait(cell(row, columns.indexOf("type")), status.equals("bad"));
      traits.merge(row.cells().get(name), trait, Trait::amended);
    }
    return traits;
  }

  /** The table with the traits that are listed for its channels in the file {@code path}. */
  static Table withChannels(Table table, Path path, Map<String, Trait> listed, Remarks remarks) {
    Description own = table.description();
    List<Trait> traits = new ArrayList<>();
    IntStream.range(0, table.columns().size()).mapToObj(own::trait).forEach(traits::add);
    List<String> unknown = Trait.amend(traits, table.names(), listed);
    if (!unknown.isEmpty()) {
      remarks.warn(
          "unknown-channels",
          table.file(),
          "it has no channel %s, which %s marks as bad. Check that the two files belong together.",
          Phrases.list(unknown, 8),
          path);
    }
    return table.described(
        new Description(traits, own.markers(), own.events(), own.eventColumn(), own.trials()));
  }

  /**
   * The table with the events of a file. Their label is the column that is the condition, if any.
   */
  static Table withEvents(Table table, Path path, ReadOptions options, Remarks remarks) {
    StringTable events =
        Formats.strings(path, name -> Names.key(name).startsWith("onset"), remarks);
    Names columns = columns(events);
    int onset = required(path, events, "onset");
    int type = columns.indexOf(columns.indexOf("trial_type") >= 0 ? "trial_type" : "description");
    int asked =
        options.labelColumns().stream()
            .limit(1)
            .mapToInt(new Names(events.names())::indexOf)
            .findFirst()
            .orElse(-1);
    Description own = table.description();
    List<Marker> markers = new ArrayList<>(own.markers());
    List<Marker> labels = new ArrayList<>();
    List<String> untimed = new ArrayList<>();
    for (StringTable.Row row : events.rows()) {
      double start = seconds(path, row, onset, "onset");
      double duration = seconds(path, row, columns.indexOf("duration"), "duration");
      if (duration < 0) {
        throw Phrases.invalid(path.toString(), "line %d has a negative duration.", row.line());
      }
      duration = Double.isNaN(duration) ? 0 : duration;
      String text =
          cell(row, type).isEmpty() ? cell(row, columns.indexOf("value")) : cell(row, type);
      String label = asked >= 0 ? cell(row, asked) : text.isEmpty() ? "event" : text;
      if (Double.isNaN(start)) {
        untimed.add(String.valueOf(row.line()));
      } else if (!Marker.isEvent(text)) {
        markers.add(Marker.of(start, duration, text));
      } else if (!label.isEmpty()) {
        labels.add(Marker.of(start, duration, label));
      }
    }
    if (!untimed.isEmpty()) {
      remarks.warn(
          "markers-outside",
          path.toString(),
          "passed over the events without an onset, on line %s.",
          Phrases.list(untimed, 6));
    }
    remarks.note(table.file(), "its events were read from %s.", path);
    String column = asked >= 0 ? events.names().get(asked) : "events";
    return table.described(new Description(own.traits(), markers, labels, column, own.trials()));
  }

  /** People type "Trial type" and "Onset (s)". */
  private static Names columns(StringTable table) {
    return new Names(
        table.names().stream()
            .map(
                name ->
                    Names.key(name)
                        .replaceFirst(" ?[(\\[]s(ec)?[)\\]]$", "")
                        .replaceFirst("^trial[ -]?type$", "trial_type"))
            .toList());
  }

  private static int required(Path path, StringTable table, String name) {
    int index = columns(table).indexOf(name);
    if (index < 0) {
      throw Phrases.invalid(
          path.toString(),
          "there is no column \"%s\". The columns are %s.",
          name,
          Phrases.list(table.names().stream().map(Phrases::quote).toList(), 12));
    }
    return index;
  }

  /** Empty if the column or its value is missing. */
  private static String cell(StringTable.Row row, int column) {
    String cell = column < 0 ? "" : row.cells().get(column).strip();
    return cell.equalsIgnoreCase("n/a") ? "" : cell;
  }

  /** NaN if it is missing. */
  private static double seconds(Path path, StringTable.Row row, int column, String name) {
    String cell = cell(row, column);
    if (StringTable.isMissing(cell)) {
      return Double.NaN;
    }
    if (!cell.matches("[+-]?(\\d{1,15}([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,2})?")) {
      throw Phrases.invalid(
          path.toString(),
          "line %d has the %s %s, which is not a number of seconds.",
          row.line(),
          name,
          Phrases.quote(cell));
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }
}
