package org.diffgranger.cli;

import java.nio.charset.Charset;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.Recordings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves ambiguous. */
final class FormatOptions {
  enum Answer {
    yes,
    no
  }

  enum DecimalMark {
    point,
    comma
  }

  enum DateOrder {
    dmy,
    mdy
  }

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable, array or sheet to read.")
  private @Nullable String variable;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, where the file does not give it.")
  private @Nullable Double rate;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The column that holds the time, or none.")
  private @Nullable String time;

  @Option(
      names = "--trial",
      paramLabel = "COLUMN",
      description = "The column whose changes start a new trial, or none.")
  private @Nullable String trial;

  @Option(
      names = "--missing",
      paramLabel = "CODE",
      split = ",",
      description = "Further codes for a missing value, such as -999.")
  private @Nullable List<String> missing;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether there is a row of names.")
  private @Nullable Answer header;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private @Nullable DecimalMark decimal;

  @Option(names = "--dates", paramLabel = "dmy|mdy", description = "The order of day and month.")
  private @Nullable DateOrder dates;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--axes",
      paramLabel = "AXIS",
      split = ",",
      description = "The order of an array's axes, as in trials,channels,time.")
  private @Nullable List<String> axes;

  @Option(names = "--transpose", description = "Each channel is a row.")
  private boolean transpose;

  @Option(names = "--no-transpose", description = "Each channel is a column, however it looks.")
  private boolean upright;

  Recordings configure(Recordings loader) {
    loader = Options.apply(loader, "--variable", variable, Recordings::variable);
    loader = Options.apply(loader, "--rate", rate, Recordings::samplingRate);
    loader = Options.apply(loader, "--time", time, Recordings::timeColumn);
    loader = Options.apply(loader, "--trial", trial, Recordings::trialColumn);
    loader = Options.apply(loader, "--missing", missing, Recordings::missing);
    loader = Options.apply(loader, "--header", header, (l, it) -> l.header(it == Answer.yes));
    loader =
        Options.apply(
            loader,
            "--decimal",
            decimal,
            (l, it) -> l.decimalMark(it == DecimalMark.comma ? ',' : '.'));
    loader = Options.apply(loader, "--dates", dates, (l, it) -> l.dayFirst(it == DateOrder.dmy));
    loader = Options.apply(loader, "--encoding", encoding, (l, it) -> l.encoding(charset(it)));
    loader = Options.apply(loader, "--axes", axes, Recordings::axes);
    if (axes != null && (transpose || upright)) {
      throw new InvalidInputException("--axes says where the channels are, so give it alone.");
    }
    if (transpose && upright) {
      throw new InvalidInputException("Give --transpose or --no-transpose, not both.");
    }
    return transpose || upright ? loader.transposed(transpose) : loader;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("There is no character set named '" + name + "'.", e);
    }
  }
}
