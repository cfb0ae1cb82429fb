package org.diffgranger.io.internal.study;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Cohort;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.study.CommonChannels.Held;
import org.diffgranger.io.internal.study.StudyTable.Entry;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/** Reads a cohort's files on demand, from any thread. */
public final class CohortFiles {
  /** How many files are searched for one that has lost no channel. */
  private static final int CANDIDATES = 4;

  private final StudyTable study;
  private final List<Listed> files;
  private final Cohort cohort;
  private final RemarkDigest remarks;

  /** The exclusions that no file read so far has had. */
  private final Set<String> unseenExclusions;

  private @Nullable Montage montage;

  public CohortFiles(StudyTable study, RecordingReader reader, boolean commonChannels) {
    this.study = study;
    remarks = new RemarkDigest(study.folder());
    unseenExclusions = new CopyOnWriteArraySet<>(reader.choice().excluded());
    files =
        IntStream.range(0, study.entries().size())
            .mapToObj(position -> new Listed(position, study.entries().get(position), reader))
            .toList();
    if (commonChannels) {
      keepCommonChannels();
    }
    List<Cohort.Recording> recordings = new ArrayList<>();
    for (Listed file : files) {
      IntStream.range(0, file.parts()).mapToObj(file::recording).forEach(recordings::add);
    }
    // The tests take the states in the order in which they first appear.
    List<List<String>> pairs = study.pairs();
    String firstState = pairs.size() == 2 ? pairs.get(1).get(0) : "";
    recordings.sort(Comparator.comparing(it -> !it.state().orElse("").equals(firstState)));
    cohort = new Cohort(pairs.get(0).get(0), pairs.get(0).get(1), recordings);
  }

  public Cohort cohort() {
    return cohort;
  }

  public List<String> notes(Function<Advice, String> wording) {
    return remarks.notes(wording);
  }

  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(remarks.warnings());
    for (String name : unseenExclusions) {
      warnings.add(
          new Warning(
              "unknown-exclusion",
              "No recording has the channel " + Phrases.quote(name) + " that was to be left out."));
    }
    return warnings;
  }

  /** The other channels are excluded before a file is read again, so their holes cost no rows. */
  private void keepCommonChannels() {
    List<Optional<Held>> held = files.parallelStream().map(Listed::channels).toList();
    List<Held> readable = held.stream().flatMap(Optional::stream).toList();
    if (!readable.isEmpty()) {
      List<String> common = CommonChannels.of(readable, study.source().toString(), study.remarks());
      for (Listed file : files) {
        held.get(file.position)
            .ifPresent(it -> file.reader = file.reader.excluding(it.beyond(common)));
      }
      montage = montage().only(common);
    }
  }

  /**
   * That of the first file that can be read; this is called after one was. A file that has lost a
   * channel gives way to one of the next few, so that its loss is reported as that.
   */
  private synchronized Montage montage() {
    if (montage == null) {
      int tried = 0;
      for (Listed file : files) {
        Remarks own = new Remarks();
        Excerpt first = file.attempt(own).orElse(null);
        if (first != null) {
          if (montage == null || first.names().size() > montage.names().size()) {
            montage = Montage.of(first);
          }
          if (++tried == CANDIDATES || !Montage.hasLostChannels(first, own)) {
            break;
          }
        }
      }
    }
    if (montage == null) {
      throw Phrases.invalid(study.source().toString(), "its files changed while they were read.");
    }
    return montage;
  }

  /** One file, which gives one recording or two. */
  private final class Listed {
    private final int position;
    private final Entry entry;
    private RecordingReader reader;

    /** The part that was read along with the other, until it is asked for. */
    private SoftReference<Series> spare = new SoftReference<>(null);

    private int sparePart;

    Listed(int position, Entry entry, RecordingReader reader) {
      this.position = position;
      this.entry = entry;
      this.reader = reader;
    }

    int parts() {
      return Math.max(1, entry.split().labels().size());
    }

    Cohort.Recording recording(int part) {
      List<String> labels = new ArrayList<>(entry.labels());
      String name = entry.name();
      if (labels.size() < study.pairs().size()) {
        labels.add(entry.split().labels().get(part));
        name += " in " + entry.split().labels().get(part);
      }
      Cohort.Recording recording =
          Cohort.Recording.lazy(entry.subject(), labels.get(0), () -> series(part))
              .named(name)
              .inState(labels.size() == 2 ? labels.get(1) : "")
              .locatedBy(() -> fileRows(part));
      for (Map.Entry<String, Object> covariate : entry.covariates().entrySet()) {
        recording =
            covariate.getValue() instanceof Double number
                ? recording.with(covariate.getKey(), number)
                : recording.with(covariate.getKey(), covariate.getValue().toString());
      }
      return recording;
    }

    private synchronized Series series(int part) {
      Series waiting = spare.get();
      spare.clear();
      if (waiting != null && sparePart == part) {
        return waiting;
      }
      Remarks own = new Remarks();
      List<Series> parts = read(own).stream().map(it -> montage().fit(it, own)).toList();
      remarks.add(position, entry.path().toString(), own);
      if (parts.size() == 2) {
        sparePart = 1 - part;
        spare = new SoftReference<>(parts.get(sparePart));
      }
      return parts.get(part);
    }

    private IntUnaryOperator fileRows(int part) {
      int[] rows = read(new Remarks()).get(part).fileRows();
      return row -> rows[row];
    }

    Optional<Held> channels() {
      Remarks own = new Remarks();
      return attempt(own)
          .map(it -> new Held(entry.subject(), it.names(), montage().spell(it, own)));
    }

    /** Empty if the file cannot be read, which is reported when its own turn comes. */
    Optional<Excerpt> attempt(Remarks own) {
      try {
        return Optional.of(read(own).get(0));
      } catch (InvalidInputException unreadable) {
        return Optional.empty();
      }
    }

    private List<Excerpt> read(Remarks own) {
      String fault = entry.fault();
      if (fault != null) {
        throw new InvalidInputException(fault);
      }
      Set<String> absent = new HashSet<>();
      List<Excerpt> parts = entry.split().read(entry.path(), reader, own, absent);
      unseenExclusions.retainAll(absent);
      return parts;
    }
  }
}
