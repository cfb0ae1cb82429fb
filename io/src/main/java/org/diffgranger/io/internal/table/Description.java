package org.diffgranger.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a recording says about itself, beside its samples. Readers only fill it in; the package
 * {@code select} acts on it. A channel's unit is part of its {@link Column}.
 *
 * @param traits of the first columns; those beyond the list have {@link Trait#NONE}
 * @param markers the recording's own labels, bad spans and boundaries
 * @param events the labels of a separate table, which take the place of the recording's own
 * @param eventColumn the column of that table from which they come; empty if there is no table
 * @param trials in the file's order, and covering every row; none for a continuous recording
 */
public record Description(
    List<Trait> traits,
    List<Marker> markers,
    List<Marker> events,
    String eventColumn,
    List<Trial> trials) {
  public static final Description NONE = new Description(List.of(), List.of(), List.of());

  public Description(List<Trait> traits, List<Marker> markers, List<Trial> trials) {
    this(traits, markers, List.of(), "", trials);
  }

  /**
   * What is said of a channel.
   *
   * @param type in the file's own words; empty if it gives none
   * @param bad whether someone has marked it as unusable
   * @param stride the rows from one sample to the next. It is above 1 for a signal that is slower
   *     than its table, and each sample is then repeated until the next.
   */
  public record Trait(String type, boolean bad, double stride) {
    public static final Trait NONE = new Trait("", false);

    public Trait(String type, boolean bad) {
      this(type, bad, 1);
    }

    /** This, as a table of channels amends it. */
    public Trait amended(Trait listed) {
      return new Trait(listed.type.isEmpty() ? type : listed.type, bad || listed.bad, stride);
    }

    /** Amends the traits of named channels. Returns the bad ones in the list that match no name. */
    public static List<String> amend(
        List<Trait> traits, List<String> names, Map<String, Trait> listed) {
      Names index = new Names(names);
      List<String> unknown = new ArrayList<>();
      listed.forEach(
          (name, trait) -> {
            int c = index.indexOf(name);
            if (c >= 0) {
              traits.set(c, traits.get(c).amended(trait));
            } else if (trait.bad) {
              unknown.add(name);
            }
          });
      return unknown;
    }
  }

  /**
   * A trial.
   *
   * @param start its first row
   * @param end the row after its last
   * @param zero the rows from its start to its time zero; NaN if unknown
   * @param origin the row at which it starts in the recording that it was cut from; NaN if unknown
   * @param bad whether it is marked for rejection
   */
  public record Trial(int start, int end, double zero, double origin, boolean bad) {
    public int rows() {
      return end - start;
    }
  }

  public Trait trait(int column) {
    return column < traits.size() ? traits.get(column) : Trait.NONE;
  }
}
