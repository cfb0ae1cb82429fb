package org.diffgranger.io.internal.container;

import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/** Finds a variable or sheet of a file by its name, or asks which is meant. */
public final class Parts {
  private Parts() {}

  /** The position of a name: as it is written, or else in another case; −1 if it is not there. */
  public static int indexOf(List<String> names, String wanted) {
    return names.contains(wanted)
        ? names.indexOf(wanted)
        : names.stream().map(Names::key).toList().indexOf(Names.key(wanted));
  }

  /**
   * The exception that lists the candidates, and advises the first.
   *
   * @param noun what the format calls a part
   * @param wanted the name that was asked for in vain, if there was one
   * @param descriptions one for each name
   */
  public static InvalidInputException undecided(
      String file,
      String noun,
      @Nullable String wanted,
      List<String> names,
      List<String> descriptions) {
    String listing =
        Phrases.list(
            IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + " (" + descriptions.get(i) + ")")
                .toList(),
            16);
    String problem =
        wanted == null
            ? Phrases.format("%d %ss could be the recording: %s.", names.size(), noun, listing)
            : Phrases.format(
                "there is no %s %s with numbers in it. It has %s.",
                noun, Phrases.quote(wanted), listing);
    String purpose = names.size() == 1 ? "To read that" : "To read the first of those";
    return InvalidInputException.of(
        file + ": " + problem, new Advice(purpose, "variable", names.get(0)));
  }
}
