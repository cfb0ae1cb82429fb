package org.diffgranger.io.internal.text;

import java.util.List;
import org.diffgranger.io.internal.table.Names;

/**
 * What stands above the data.
 *
 * @param names by column, as far as there are any
 * @param units likewise
 * @param width the number of cells that most rows fill
 * @param line the cells of the line that has the names, by which a repeat of it is known
 * @param dataStart the index in the sample of the first line that belongs to the data
 */
record Header(List<String> names, List<String> units, int width, List<String> line, int dataStart) {
  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  String unit(int column) {
    return column < units.size() ? units.get(column) : Names.unitIn(name(column));
  }
}
