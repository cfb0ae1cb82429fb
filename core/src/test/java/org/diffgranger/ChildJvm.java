package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a main class in a new JVM, with no variable that sets a number of threads. */
final class ChildJvm {
  private final List<String> command = new ArrayList<>();
  private final Map<String, String> variables = new HashMap<>();

  ChildJvm(String... options) {
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(options));
  }

  ChildJvm with(String variable, String value) {
    variables.put(variable, value);
    return this;
  }

  ChildJvm withVirtualMemory(long mebibytes) {
    command.addAll(
        0, List.of("sh", "-c", "ulimit -v " + 1024 * mebibytes + " && exec \"$@\"", "sh"));
    return this;
  }

  /** Returns what it printed, after checking that it ended by itself and well. */
  String run(Class<?> main) throws IOException, InterruptedException {
    command.add(main.getName());
    Path out = Files.createTempFile("child", ".out");
    Path err = Files.createTempFile("child", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*_(NUM|BLAS)_THREADS"));
    builder.environment().putAll(variables);
    Process child = builder.start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("the JVM exits").isTrue();
      assertThat(child.exitValue()).as(Files.readString(err)).isZero();
      return Files.readString(out).strip();
    } finally {
      child.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
