package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A host with an OpenBLAS of its own, under the usual name. The tests of python/ use NumPy's. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class HostBlasTest {
  @TempDir private static Path host;

  @BeforeAll
  static void giveTheHostItsLibraries() throws IOException {
    for (String file : new String[] {"libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0"}) {
      try (InputStream bytes =
          Loader.class.getResourceAsStream("/org/bytedeco/openblas/linux-x86_64/" + file)) {
        Files.copy(bytes, host.resolve(file));
      }
    }
  }

  /** The host's copy is global, so any call that is not bound to ours would reach it. */
  @Test
  void aFitLeavesTheBlasOfItsHostAlone() throws Exception {
    ChildJvm child =
        new ChildJvm()
            .with("LD_LIBRARY_PATH", host.toString())
            .with("LD_PRELOAD", "libopenblas.so.0")
            .with("LD_DEBUG", "bindings")
            .with("LD_DEBUG_OUTPUT", host.resolve("bindings").toString())
            .with("OPENBLAS_NUM_THREADS", "1")
            .with("OMP_NUM_THREADS", "2");
    assertThat(child.run(Work.class)).isEqualTo("x1 -> x2, product 200.0, host's threads 1");
    List<String> bindings = new ArrayList<>();
    try (DirectoryStream<Path> logs = Files.newDirectoryStream(host, "bindings.*")) {
      for (Path log : logs) {
        bindings.addAll(Files.readAllLines(log));
      }
    }
    Pattern ours =
        Pattern.compile("file \\S*/((?:dg_|libjniopenblas|libnd4j)\\S*) .0. to \\S*/(\\S*)");
    assertThat(
            bindings.stream()
                .flatMap(line -> ours.matcher(line).results())
                .map(binding -> binding.group(1) + " to " + binding.group(2))
                .distinct())
        .contains("libjniopenblas.so to dg_openblas.so.0")
        .noneMatch(binding -> binding.endsWith(" to libopenblas.so.0"));
  }

  @Test
  void noLibraryOfOursTakesANameThatTheHostMayLoadLater() throws Exception {
    assertThat(new ChildJvm("-Ddiffgranger.privateNatives=true").run(ListLibraries.class))
        .contains("dg_openblas.so.0", "libnd4jcpu.so")
        .doesNotContain("libopenblas", "libgfortran", "libgomp", "libquadmath");
  }

  private static Edge strongestChange() {
    Random random = new Random(1);
    double[][] driven = Naive.gaussian(2000, 40, random);
    for (int row = 1; row < driven.length; row++) {
      driven[row][1] += 0.8 * driven[row - 1][0];
    }
    Series second = Series.of(Naive.gaussian(2000, 40, random));
    return DiffGranger.direct().lags(2).fdr(0.1).fit(Series.of(driven), second).edges().get(0);
  }

  static class Work {
    public static void main(String[] arguments) {
      Edge edge = strongestChange();
      INDArray ones = Nd4j.ones(DataType.DOUBLE, 200, 200);
      System.out.printf(
          "%s -> %s, product %s, host's threads %d",
          edge.from(),
          edge.to(),
          ones.mmul(ones).getDouble(3, 5),
          new IntPointer(Loader.addressof("blas_cpu_number")).get());
    }
  }

  static class ListLibraries {
    public static void main(String[] arguments) throws IOException {
      strongestChange();
      System.out.println(Files.readString(Path.of("/proc/self/maps")));
    }
  }
}
