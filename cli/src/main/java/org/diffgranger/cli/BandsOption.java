package org.diffgranger.cli;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --bands}, for every command that tests. */
final class BandsOption {
  @Option(
      names = "--bands",
      paramLabel = "BANDS",
      description =
          "Test each pair's change of gain in these bands, in Hz: alpha=8:13,beta=13:30, or eeg"
              + " for the usual five.")
  private @Nullable String text;

  /** The bands that were asked for, if any. */
  List<Band> bands() {
    return Options.apply(List.of(), "--bands", text, (none, given) -> parse(given));
  }

  /**
   * Reads {@code LOW:HIGH}. {@code forms} tells a user who typed something else what is allowed.
   */
  static Band range(String name, String range, String forms) {
    String[] ends = range.split(":", -1);
    String refusal = "Give " + forms + ", not '" + range + "'.";
    if (ends.length != 2) {
      throw new InvalidInputException(refusal);
    }
    try {
      return new Band(name, Converters.number(ends[0].strip()), Converters.number(ends[1].strip()));
    } catch (TypeConversionException e) {
      throw new InvalidInputException(refusal, e);
    }
  }

  /** Each item is a range with or without a name, the name of an EEG band, or {@code eeg}. */
  private static List<Band> parse(String list) {
    List<Band> bands = new ArrayList<>();
    for (String padded : list.split(",", -1)) {
      String item = padded.strip();
      List<Band> usual =
          Band.eeg().stream()
              .filter(band -> item.equalsIgnoreCase("eeg") || item.equalsIgnoreCase(band.name()))
              .toList();
      if (usual.isEmpty()) {
        int equals = item.indexOf('=');
        String name =
            equals < 0 ? item.replace(':', '-') + " Hz" : item.substring(0, equals).strip();
        bands.add(
            range(name, item.substring(equals + 1), "eeg, or bands in Hz such as alpha=8:13"));
      }
      bands.addAll(usual);
    }
    return bands;
  }
}
