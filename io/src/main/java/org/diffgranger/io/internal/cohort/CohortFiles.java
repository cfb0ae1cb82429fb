package org.diffgranger.io.internal.cohort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.diffgranger.Advice;
import org.diffgranger.Cohort;
import org.diffgranger.DataChecks;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.cohort.StudyTable.Row;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.select.Agreement;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cohort's files on demand, from any thread. Each takes its channels' spelling and units
 * from the first file that can be read.
 */
public final class CohortFiles {
  private static final Set<String> DROPPED = Set.of("constant-channel", "empty-channel");

  private static final int CHECKED = 3;

  private final StudyTable study;
  private final RecordingReader reader;
  private final Cohort cohort;
  private final RemarkDigest remarks = new RemarkDigest();

  /** The exclusions that no file read so far has had. */
  private final Set<String> unseenExclusions;

  private @Nullable Reference reference;
  private boolean settled;
  private @Nullable List<Warning> sharedFaults;

  private record Reference(String file, List<String> names, Names index, List<String> units) {}

  public CohortFiles(StudyTable study, RecordingReader reader) {
    this.study = study;
    this.reader = reader;
    unseenExclusions = new CopyOnWriteArraySet<>(reader.choice().excluded());
    Map<Path, Row> firstListings = new HashMap<>();
    List<Cohort.Recording> recordings = new ArrayList<>();
    for (Row row : study.rows()) {
      Row earlier = row.path().map(it -> firstListings.putIfAbsent(identity(it), row)).orElse(null);
      recordings.add(recording(row, earlier == null ? () -> read(row) : listedTwice(row, earlier)));
    }
    cohort = new Cohort(study.labels().get(0), study.labels().get(1), recordings);
  }

  public Cohort cohort() {
    return cohort;
  }

  public List<String> notes(Function<Advice, String> wording) {
    return remarks.notes(wording);
  }

  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(remarks.warnings());
    warnings.addAll(sharedFaults());
    for (String name : unseenExclusions) {
      warnings.add(
          new Warning(
              "unknown-exclusion",
              "No recording has the channel " + Phrases.quote(name) + " that was to be left out."));
    }
    return warnings;
  }

  /**
   * The checks of a comparison cost more than a person's tests. So they run on a few recordings,
   * for the faults that come from how a whole study was recorded: those that all of the few show.
   */
  private synchronized List<Warning> sharedFaults() {
    if (sharedFaults == null) {
      List<Warning> shared = null;
      for (Row row : study.rows().subList(0, Math.min(CHECKED, study.rows().size()))) {
        if (shared == null) {
          shared = check(row);
        } else if (!shared.isEmpty()) {
          List<String> codes = check(row).stream().map(Warning::code).toList();
          shared = shared.stream().filter(fault -> codes.contains(fault.code())).toList();
        }
      }
      sharedFaults =
          Objects.requireNonNullElse(shared, List.<Warning>of()).stream()
              .map(fault -> RemarkDigest.extended(fault, " The next recordings show the same."))
              .toList();
    }
    return sharedFaults;
  }

  /** The tests judge the rank themselves, and a file that cannot be read is theirs to report. */
  private List<Warning> check(Row row) {
    try {
      Excerpt excerpt = excerpt(row, new Remarks());
      DataChecks.Origin origin =
          new DataChecks.Origin(excerpt.where(), excerpt.file(), t -> excerpt.fileRows()[t]);
      return DataChecks.of(List.of(excerpt.series()), List.of(origin)).warnings().stream()
          .filter(warning -> !warning.code().contains("rank"))
          .toList();
    } catch (InvalidInputException e) {
      return List.of();
    }
  }

  private static Cohort.Recording recording(Row row, Supplier<Series> source) {
    Cohort.Recording recording =
        Cohort.Recording.lazy(row.subject(), row.label(), source).named(row.name());
    for (Map.Entry<String, Object> covariate : row.covariates().entrySet()) {
      recording =
          covariate.getValue() instanceof Double number
              ? recording.with(covariate.getKey(), number)
              : recording.with(covariate.getKey(), covariate.getValue().toString());
    }
    return recording;
  }

  private static Supplier<Series> listedTwice(Row row, Row earlier) {
    return () -> {
      throw new InvalidInputException(
          Phrases.format(
              "%s is listed twice, in lines %d and %d.",
              row.written(), earlier.line(), row.line()));
    };
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  private Series read(Row row) {
    Remarks own = new Remarks();
    Excerpt excerpt = excerpt(row, own);
    Reference first = reference();
    List<String> names = names(excerpt, first, own);
    requireNoneDropped(own, names, first);
    double[] factors = new double[names.size()];
    for (int c = 0; c < names.size(); c++) {
      int position = first.index().indexOf(names.get(c));
      factors[c] = position < 0 ? 1 : toUnit(excerpt, c, first.units().get(position), first, own);
    }
    remarks.add(row.line(), excerpt.file(), own);
    return converted(excerpt.series(), factors).named(names);
  }

  private static Series converted(Series series, double[] factors) {
    if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
      return series;
    }
    double[][] channels = new double[factors.length][];
    Arrays.setAll(
        channels, c -> Arrays.stream(series.channel(c)).map(x -> factors[c] * x).toArray());
    Series copy = Series.ofChannels(channels, series.segmentLengths());
    Series trials = series.trialTimes().map(copy::timeLocked).orElse(copy);
    return series.samplingRate().stream()
        .mapToObj(trials::withSamplingRate)
        .findAny()
        .orElse(trials);
  }

  private Excerpt excerpt(Row row, Remarks own) {
    Path path =
        row.path()
            .orElseThrow(
                () ->
                    Phrases.invalid(study.file().toString(), "line %d names no file.", row.line()));
    Set<String> absent = new HashSet<>();
    Excerpt excerpt = reader.whole(path, own, absent);
    unseenExclusions.retainAll(absent);
    return excerpt;
  }

  /**
   * Called after a file was read, so there is one. A file that has lost a channel gives way to one
   * of the next few, so that its loss is reported as that.
   */
  private synchronized Reference reference() {
    for (int r = 0; !settled && r < study.rows().size(); r++) {
      Remarks own = new Remarks();
      try {
        Excerpt first = excerpt(study.rows().get(r), own);
        reference =
            new Reference(first.file(), first.names(), new Names(first.names()), first.units());
        settled =
            r >= CHECKED || own.warnings().stream().noneMatch(it -> DROPPED.contains(it.code()));
      } catch (InvalidInputException unreadable) {
        // It is reported when its own turn comes.
      }
    }
    settled = true;
    if (reference == null) {
      throw Phrases.invalid(study.file().toString(), "its files changed while they were read.");
    }
    return reference;
  }

  /** A file without names takes those of the reference by position, as in a comparison of two. */
  private static List<String> names(Excerpt excerpt, Reference first, Remarks own) {
    List<String> names = excerpt.names();
    if (names.equals(first.names())) {
      return names;
    }
    if (!excerpt.named() && names.size() == first.names().size()) {
      own.note(
          excerpt.file(),
          "its columns have no names, and were matched by position to those of %s.",
          first.file());
      return first.names();
    }
    List<String> respelt =
        names.stream()
            .map(
                name ->
                    first.index().indexOf(name) < 0
                        ? name
                        : first.names().get(first.index().indexOf(name)))
            .toList();
    return Set.copyOf(respelt).size() == names.size() ? respelt : names;
  }

  /** A channel that one file has lost is better explained by its cause than as a mismatch. */
  private static void requireNoneDropped(Remarks own, List<String> names, Reference first) {
    for (Warning warning : own.warnings()) {
      if (DROPPED.contains(warning.code()) && !names.containsAll(first.names())) {
        throw InvalidInputException.of(
            warning.reworded(advice -> "").message().stripTrailing() + " Other files have it.",
            warning.advice().toArray(new Advice[0]));
      }
    }
  }

  /** What turns a channel's values into the target unit; 1 if nothing does. */
  private static double toUnit(
      Excerpt excerpt, int channel, String target, Reference first, Remarks own) {
    String unit = excerpt.units().get(channel);
    double factor = unit.equals(target) ? 1 : Agreement.factor(unit, target);
    if (Double.isNaN(factor)) {
      own.warn(
          "units-differ",
          excerpt.file(),
          "%s is in %s here, but in %s in %s, which will look like a change. Convert one of them.",
          excerpt.names().get(channel),
          Phrases.quote(unit),
          Phrases.quote(target),
          first.file());
    } else if (factor != 1) {
      own.note(excerpt.file(), "values in %s were converted to %s.", unit, target);
    }
    return Double.isNaN(factor) ? 1 : factor;
  }
}
