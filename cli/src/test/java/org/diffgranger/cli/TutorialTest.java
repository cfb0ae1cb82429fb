package org.diffgranger.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each command of the tutorial, and the README's command for one's own data, on simulated
 * stand-ins. In them O1 drives O2 more strongly during the task and from 84 s on, and nothing else
 * differs.
 */
class TutorialTest {
  private static final List<String> SCALP =
      List.of("Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2 Fz Cz Pz".split(" "));
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^ *(?:\\./)?diffgranger ((?:fit|cohort|scan) (?:.*\\\\\\R)*[^#\\n]*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|([^\\s\\\\]+)");
  private static final Pattern FILE = Pattern.compile(".*\\.(edf|csv)");

  @TempDir Path folder;

  @Test
  void everyCommandRunsAndTheFinishedOnesFindTheChange() throws IOException {
    writeStandIns();
    List<List<String>> commands = commands("../docs/tutorial.md");
    assertThat(commands).hasSizeGreaterThanOrEqualTo(4);
    commands.addAll(commands("../README.md"));
    for (List<String> command : commands) {
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      int exit = Main.run(new Terminal(out, err, false, System::nanoTime), inFolder(command));
      assertThat(exit).as(command + "\n" + err).isZero();
      if (command.contains("--out")) {
        Path result = folder.resolve(command.get(command.indexOf("--out") + 1));
        assertThat(result.resolve("report.html")).exists();
        assertThat(Files.readString(result.resolve("pairs.csv")))
            .as(command.toString())
            .containsPattern("O1,O2,");
      }
    }
  }

  private static List<List<String>> commands(String page) throws IOException {
    return new ArrayList<>(
        COMMAND
            .matcher(Files.readString(Path.of(page)))
            .results()
            .map(
                command ->
                    WORD.matcher(command.group(1))
                        .results()
                        .map(word -> word.group(word.group(1) == null ? 2 : 1))
                        .toList())
            .toList());
  }

  private String[] inFolder(List<String> command) {
    String[] words = command.toArray(String[]::new);
    for (int i = 1; i < words.length; i++) {
      if (FILE.matcher(words[i]).matches() || words[i - 1].equals("--out")) {
        words[i] = folder.resolve(words[i]).toString();
      }
    }
    return words;
  }

  private void writeStandIns() throws IOException {
    Random random = new Random(1);
    writeSeizure(random);
    Files.write(folder.resolve("rest.edf"), edf(SCALP, 100, 60, 0.1, random));
    Files.write(folder.resolve("task.edf"), edf(SCALP, 100, 60, 0.6, random));
    List<String> table = new ArrayList<>(List.of("file,subject,condition,age,sex"));
    for (int person = 0; person < 20; person++) {
      for (String state : List.of("rest", "task")) {
        String file = person + state + ".edf";
        Files.write(
            folder.resolve(file), edf(SCALP, 100, 10, state.equals("rest") ? 0.1 : 0.6, random));
        table.add(
            file
                + ",s"
                + person
                + ","
                + state
                + ","
                + (18 + person)
                + ","
                + "FM".charAt(person % 2));
      }
    }
    Files.write(folder.resolve("subjects.csv"), table);
  }

  private void writeSeizure(Random random) throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", SCALP) + ",SP1,SP2"));
    double[] last = new double[SCALP.size() + 2];
    double[] older = last;
    for (int t = 0; t < 22_768; t++) {
      double[] row = DoubleStream.generate(random::nextGaussian).limit(last.length).toArray();
      row[SCALP.indexOf("O2")] +=
          (t < 8400 ? 0.1 : 0.6) * (last[SCALP.indexOf("O1")] + older[SCALP.indexOf("O1")]);
      lines.add(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
      older = last;
      last = row;
    }
    Files.write(folder.resolve("seizure.csv"), lines);
  }

  /** Noise in which O1 drives O2, one row and 20 ms later. Each record lasts a second. */
  private static byte[] edf(
      List<String> labels, int rate, int seconds, double effect, Random random) {
    int d = labels.size();
    StringBuilder header =
        new StringBuilder(
            String.format(
                "%-168s01.01.2000.00.00%-52s%-8s%-8s%-4s", 0, 256 * (d + 1), seconds, 1, d));
    labels.forEach(label -> header.append(String.format("%-16s", label)));
    header.append(" ".repeat(80 * d));
    for (Object field : List.of("uV", -32768, 32767, -32768, 32767)) {
      header.append(String.format("%-8s", field).repeat(d));
    }
    header.append(" ".repeat(80 * d) + String.format("%-8s", rate).repeat(d) + " ".repeat(32 * d));
    double[][] x = new double[d][rate * seconds];
    for (int i = 0; i < d; i++) {
      for (int t = 0; t < x[i].length; t++) {
        boolean driven = i == SCALP.indexOf("O2") && t >= rate / 50;
        x[i][t] =
            1000 * random.nextGaussian()
                + (driven ? effect * (x[i - 1][t - 1] + x[i - 1][t - rate / 50]) : 0);
      }
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + 2 * d * rate * seconds)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(header.toString().getBytes(US_ASCII));
    for (int sample = 0; sample < d * rate * seconds; sample++) {
      bytes.putShort((short) x[sample / rate % d][sample / (rate * d) * rate + sample % rate]);
    }
    return bytes.array();
  }
}
