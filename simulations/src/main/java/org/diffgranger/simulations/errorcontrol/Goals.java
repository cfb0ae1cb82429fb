package org.diffgranger.simulations.errorcontrol;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;

/** What an experiment set out to reach, and whether it did. They make its verdict. */
final class Goals {
  private final Table table = new Table("What", "Goal", "This run", "Met");
  private final List<String> missed = new ArrayList<>();

  Goals add(String what, String goal, String found, boolean met) {
    table.row(what, goal, found, met ? "yes" : "**no**");
    if (!met) {
      missed.add(what + ": " + found + ", where the goal is " + goal + ".");
    }
    return this;
  }

  /** {@code success} is the verdict's reason if every goal is met. */
  Section section(String title, String success) {
    Section section =
        missed.isEmpty()
            ? new Section(title, "Goals met", success)
            : new Section(title, "Goals missed", String.join(" ", missed));
    return section.text(table.markdown());
  }

  static String percent(double share) {
    return Table.fixed(100 * share, 1) + "%";
  }
}
