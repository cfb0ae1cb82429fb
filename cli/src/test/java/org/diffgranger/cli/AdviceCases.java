package org.diffgranger.cli;

import static org.diffgranger.io.internal.table.Remedy.ALL_TYPES;
import static org.diffgranger.io.internal.table.Remedy.CHOOSE_FIRST;
import static org.diffgranger.io.internal.table.Remedy.CHOOSE_SECOND;
import static org.diffgranger.io.internal.table.Remedy.COUNT_AS_MISSING;
import static org.diffgranger.io.internal.table.Remedy.DAY_FIRST;
import static org.diffgranger.io.internal.table.Remedy.DECIMAL_COMMA;
import static org.diffgranger.io.internal.table.Remedy.DECIMAL_POINT;
import static org.diffgranger.io.internal.table.Remedy.DO_NOT_TRANSPOSE;
import static org.diffgranger.io.internal.table.Remedy.EXCLUDE;
import static org.diffgranger.io.internal.table.Remedy.EXCLUDE_DROPPED;
import static org.diffgranger.io.internal.table.Remedy.EXCLUDE_FOR_ROWS;
import static org.diffgranger.io.internal.table.Remedy.EXCLUDE_OTHER_RATES;
import static org.diffgranger.io.internal.table.Remedy.GIVE_RATE;
import static org.diffgranger.io.internal.table.Remedy.IGNORE_MARKERS;
import static org.diffgranger.io.internal.table.Remedy.IGNORE_TIMES;
import static org.diffgranger.io.internal.table.Remedy.KEEP_BAD;
import static org.diffgranger.io.internal.table.Remedy.MONTH_FIRST;
import static org.diffgranger.io.internal.table.Remedy.NAME_AXES;
import static org.diffgranger.io.internal.table.Remedy.NAME_ENCODING;
import static org.diffgranger.io.internal.table.Remedy.NEWEST_FIRST;
import static org.diffgranger.io.internal.table.Remedy.PLAIN_DIFFERENCES;
import static org.diffgranger.io.internal.table.Remedy.RESAMPLE;
import static org.diffgranger.io.internal.table.Remedy.SKIP_ROWS;
import static org.diffgranger.io.internal.table.Remedy.SPLIT_BY_ANNOTATIONS;
import static org.diffgranger.io.internal.table.Remedy.TAKE_AS_NAMES;
import static org.diffgranger.io.internal.table.Remedy.TAKE_NO_NAMES;
import static org.diffgranger.io.internal.table.Remedy.TRANSPOSE;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.io.internal.table.Remedy;

/** One input for each place at which a reader gives advice. */
final class AdviceCases {
  private static final int ROWS = 120;
  private static final String TWO = "A B";
  private static final String PLAIN = "a,b,c\n" + rows(t -> values(t));

  private AdviceCases() {}

  /**
   * A run that draws a message.
   *
   * @param phrase what the message says, and no longer says once its advice is followed
   * @param arguments of {@code fit}, in which A and B stand for the two files
   * @param remedies what it advises, each of which is followed by itself
   * @param choice what the user puts for a placeholder
   */
  record Case(
      String phrase, String a, String b, String arguments, List<Remedy> remedies, String choice) {
    Case choosing(String value) {
      return new Case(phrase, a, b, arguments, remedies, value);
    }

    @Override
    public String toString() {
      return phrase + " " + remedies;
    }
  }

  static List<Case> ofText() {
    String german = PLAIN.replace(',', ';').replace('.', ',');
    return List.of(
        both(
            "is not a number",
            "a,b,c\n" + rows(AdviceCases::withBadCells),
            COUNT_AS_MISSING,
            EXCLUDE),
        both("not written like", PLAIN + "0.5,0.25,\"1,234\"\n", DECIMAL_POINT, EXCLUDE),
        of("not written like", german, german, TWO + " --decimal point", DECIMAL_COMMA),
        both(
            "decimals or thousands",
            "a;b\n"
                + rows(
                    t ->
                        (1 + t * 7 % 9)
                            + ","
                            + (100 + t * t % 899)
                            + ";2,"
                            + (100 + t * t * t % 887)),
            DECIMAL_POINT,
            DECIMAL_COMMA),
        both("names or data", "101,205,317\n" + body(), TAKE_AS_NAMES, TAKE_NO_NAMES),
        both("has 4 names", "a,b,c,d\n" + body(), TAKE_AS_NAMES, TAKE_NO_NAMES),
        both("taken as names", "0,1,2\n" + body(), TAKE_NO_NAMES),
        both("single digits", "a,b,c\n5,5,2\n" + body(), SKIP_ROWS),
        both("Windows-1252", "\u00eb\u00ee\u00e1,b,c\n" + body(), NAME_ENCODING)
            .choosing("windows-1251"),
        both(
            "day or the month first",
            "date,a,b,c\n" + lines(12, t -> "1/" + (t + 1) + "/2020," + values(t)),
            DAY_FIRST,
            MONTH_FIRST,
            IGNORE_TIMES),
        of("not a date", dayFirst(), dayFirst(), TWO + " --dates mdy", DAY_FIRST, IGNORE_TIMES),
        of(
            "not a date",
            monthFirst(),
            monthFirst(),
            TWO + " --dates dmy",
            MONTH_FIRST,
            IGNORE_TIMES),
        both(
            "not a date",
            timed("date", t -> t == 9 ? "2020-01-xx" : day(t)),
            COUNT_AS_MISSING,
            IGNORE_TIMES));
  }

  static List<Case> ofTimes() {
    String slow = timed("time_s", t -> t / 100.0);
    String fast = timed("time_s", t -> t / 250.0);
    return List.of(
        both("counts down", timed("", t -> ROWS - t), NEWEST_FIRST, IGNORE_TIMES),
        both("out of order at row", timed("time", t -> t * 53 % ROWS), IGNORE_TIMES),
        both("no known way", timed("", t -> "janv. " + (2020 - t)), IGNORE_TIMES),
        both("have no time", timed("date", t -> t % 3 == 0 ? day(t) : ""), IGNORE_TIMES),
        both("for want of a time", timed("date", t -> t == 7 ? "" : day(t)), IGNORE_TIMES),
        both("may be a copy", timed("date", t -> day(t < 9 ? t : t - 1)), SKIP_ROWS),
        both("taken to be in order", timed("date", t -> day(t * t / 200)), IGNORE_TIMES),
        both("jumps at", timed("date", t -> day(t + t / 7 * (t / 7))), IGNORE_TIMES),
        of("rates differ", slow, fast, TWO, RESAMPLE, IGNORE_TIMES),
        of("rates differ", slow, fast, TWO + " --every 2", RESAMPLE, IGNORE_TIMES),
        of(
            "rates differ",
            timed("date", t -> day(t)),
            timed("date", t -> day(7 * t)),
            TWO,
            IGNORE_TIMES),
        of("only be lowered", fast, slow, TWO + " --resample 200", RESAMPLE),
        of("that was given", slow, slow, TWO + " --rate 128", IGNORE_TIMES),
        of("no sampling rate", PLAIN, PLAIN, TWO + " --resample 50", GIVE_RATE).choosing("100"),
        of("gives no times", PLAIN, "", "A --first 0s:6s --second 6s:", GIVE_RATE).choosing("10"));
  }

  static List<Case> ofChannels() {
    String labelled = "a,b,c,state\n" + rows(t -> values(t) + ",level " + t / 40);
    String mixed = "a,b,c\n" + rows(t -> values(t).replaceFirst("^-", ""));
    return List.of(
        of("do not match", PLAIN, "a,b,\"it's M,PC\"\n" + body(), TWO, EXCLUDE),
        of("do not match", PLAIN, "u,v,w\n" + body(), TWO, TAKE_NO_NAMES),
        both("is constant", "a,b,c,d\n" + rows(t -> values(t) + ",0"), EXCLUDE_DROPPED),
        both("are missing", PLAIN + "0.5,NA,0.25\n" + body(), EXCLUDE_FOR_ROWS),
        of("no logarithm", mixed, mixed, TWO + " --transform logdiff", PLAIN_DIFFERENCES, EXCLUDE),
        both("it looks transposed", inRows(5, 80), TRANSPOSE, DO_NOT_TRANSPOSE),
        of("counts must agree", inRows(6, 30), inRows(6, 40), TWO, TRANSPOSE),
        of("must run upward", inRows(10, 60), "", "A --first :30 --second 31:", TRANSPOSE),
        of("the limit is", inRows(2, 100_001), "", "A --first :30 --second 31:60", TRANSPOSE),
        of("two are needed", labelled, "", "A --condition state", CHOOSE_FIRST, CHOOSE_SECOND));
  }

  static List<Case> ofBinaryFiles() {
    return List.of(
        both("is infinite", npy(ROWS + ", 2", 2 * ROWS, 9), COUNT_AS_MISSING, EXCLUDE),
        both("different sampling rates", edf(3, 40, 40, 20), EXCLUDE_OTHER_RATES, RESAMPLE),
        both("of 3 s, marked as bad", marked("+0.5\u00151\u0014bad", "", ""), KEEP_BAD),
        both("nothing is left", marked("+0\u00153\u0014bad", "", ""), KEEP_BAD),
        both("not brain signals", edf(3, 40, 40, 40).replace("s3 ", "ECG"), ALL_TYPES),
        of(
            "cut its blocks short",
            marked("+0\u0014a\u0014\0+0.3\u0014R", "+1.5\u0014b", ""),
            "",
            "A --condition markers --first a --second b",
            IGNORE_MARKERS),
        of(
                "markers and windows",
                "trial,a,b,c\n" + rows(t -> t / 30 + "," + values(t)),
                "",
                "A --first :60 --second 61: --window 0s:2s",
                GIVE_RATE)
            .choosing("10"),
        both("are in doubt", npy("3, 40, 6", 720, -1), NAME_AXES),
        both("All were read", edf(2, 40, 40), SKIP_ROWS),
        of("no signal", edf(3, 40, 40), "", "A --condition state", SPLIT_BY_ANNOTATIONS));
  }

  private static Case of(String phrase, String a, String b, String arguments, Remedy... remedies) {
    return new Case(phrase, a, b, arguments, List.of(remedies), "");
  }

  private static Case both(String phrase, String text, Remedy... remedies) {
    return of(phrase, text, text, TWO, remedies);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String rows(IntFunction<String> line) {
    return lines(ROWS, line);
  }

  private static String body() {
    return rows(t -> values(t));
  }

  private static double noise(int t, int channel) {
    return new Random(new Random(1000L * t + channel).nextLong()).nextGaussian();
  }

  private static String values(int t) {
    return noise(t, 0) + "," + noise(t, 1) + "," + noise(t, 2);
  }

  private static String withBadCells(int t) {
    return (t == 5 ? "lost" : t == 50 ? "-inf" : noise(t, 0))
        + ","
        + (t == 7 ? "no signal" : noise(t, 1))
        + ","
        + noise(t, 2);
  }

  private static String timed(String name, IntFunction<Object> time) {
    return name + ",a,b,c\n" + rows(t -> time.apply(t) + "," + values(t));
  }

  private static LocalDate day(int t) {
    return LocalDate.of(2020, 1, 1).plusDays(t);
  }

  private static String dayFirst() {
    DateTimeFormatter format = DateTimeFormatter.ofPattern("dd/MM/yyyy");
    return "date,a,b,c\n" + lines(20, t -> day(t).format(format) + "," + values(t));
  }

  private static String monthFirst() {
    return dayFirst().replaceAll("(\\d\\d)/(\\d\\d)/", "$2/$1/");
  }

  private static String inRows(int channels, int times) {
    return lines(
        channels,
        c ->
            IntStream.range(0, times)
                .mapToObj(t -> String.valueOf(noise(t, c)))
                .collect(Collectors.joining(",")));
  }

  private static String npy(String shape, int count, int infinite) {
    ByteBuffer values = ByteBuffer.allocate(count * Double.BYTES);
    IntStream.range(0, count)
        .forEach(i -> values.putDouble(i == infinite ? Double.POSITIVE_INFINITY : noise(i, 0)));
    String header = "{'descr': '>f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    return "\u0093NUMPY\1\0v\0"
        + pad(header, 117)
        + "\n"
        + new String(values.array(), StandardCharsets.ISO_8859_1);
  }

  /** Three records of EDF+, one character a byte, annotated "on", "off" and "on". */
  private static String edf(int claimed, int... samples) {
    return edf(claimed, List.of("on", "off", "on"), samples);
  }

  /** The same with a further list of annotations in each record. */
  private static String marked(String... lists) {
    return edf(
        3, Stream.of(lists).map(list -> list.isEmpty() ? "" : "\u0014\0" + list).toList(), 40, 40);
  }

  private static String edf(int claimed, List<String> texts, int... samples) {
    int count = samples.length + 1;
    StringBuilder file = new StringBuilder(pad("0", 168) + "01.01.2000.00.00");
    file.append(
        pad(256 * (count + 1), 8) + pad("EDF+C", 44) + pad(claimed, 8) + pad(1, 8) + pad(count, 4));
    IntStream.range(1, count).forEach(s -> file.append(pad("s" + s, 16)));
    file.append(pad("EDF Annotations", 16 + 88 * count));
    for (int limit : new int[] {-999, 999, -999, 999}) {
      file.append(pad(limit, 8).repeat(count));
    }
    file.append(pad("", 80 * count));
    IntStream.of(samples).forEach(n -> file.append(pad(n, 8)));
    file.append(pad(20, 8 + 32 * count));
    Random random = new Random(1);
    for (int record = 0; record < 3; record++) {
      random.ints(IntStream.of(samples).sum(), 0, 256).forEach(v -> file.append((char) v + "\0"));
      String list = "+" + record + "\u0014\u0014" + texts.get(record) + "\u0014";
      file.append(pad(list, 40).replace(' ', '\0'));
    }
    return file.toString();
  }

  private static String pad(Object value, int width) {
    return String.format("%-" + width + "s", value);
  }
}
