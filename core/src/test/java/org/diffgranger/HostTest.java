package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.diffgranger.internal.linalg.Nd4jArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * What the library does to the process around it. Each case needs a JVM in which nothing has run.
 */
class HostTest {
  private static Series noise(int rows, int channels) {
    return Series.of(Naive.gaussian(rows, channels, new Random(rows)));
  }

  @ParameterizedTest(name = "OPENBLAS_NUM_THREADS={0}, OMP_NUM_THREADS={1}")
  @CsvSource({"1, 2", "2, 1"})
  @EnabledOnOs(OS.LINUX)
  void startingNd4jLeavesTheBlasThreadsAsTheyWere(int blas, int omp) throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    ChildJvm child =
        new ChildJvm().with("OPENBLAS_NUM_THREADS", "" + blas).with("OMP_NUM_THREADS", "" + omp);
    assertThat(child.run(CountThreads.class)).isEqualTo(blas + " " + blas);
  }

  static class CountThreads {
    public static void main(String[] arguments) {
      Loader.load(openblas.class);
      IntPointer threads = new IntPointer(Loader.addressof("blas_cpu_number"));
      int before = threads.get();
      Moments.of(noise(40, 300), 2);
      System.out.println(before + " " + threads.get());
    }
  }

  @Test
  void theJvmExitsWhileFitsAreInsideBlas() throws Exception {
    assertThat(new ChildJvm().run(ExitAmidFits.class)).isEqualTo("done");
  }

  static class ExitAmidFits {
    public static void main(String[] arguments) throws InterruptedException {
      Series series = noise(600, 400);
      CountDownLatch rounds = new CountDownLatch(16);
      for (int t = 0; t < 8; t++) {
        Thread thread =
            new Thread(
                () -> {
                  while (true) {
                    Moments.of(series, 1);
                    rounds.countDown();
                  }
                });
        thread.setDaemon(true);
        thread.start();
      }
      INDArray own = Nd4j.ones(DataType.DOUBLE, 400, 400);
      do {
        own.mmul(own).close();
      } while (!rounds.await(10, TimeUnit.MILLISECONDS));
      System.out.println("done");
    }
  }

  @Test
  void theJvmExitsWhileNd4jIsStarting() throws Exception {
    assertThat(new ChildJvm().run(ExitAmidStart.class)).isEmpty();
  }

  static class ExitAmidStart {
    public static void main(String[] arguments) {
      Backend.startInBackground();
      Backend.current();
      System.exit(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"-XX:-UseFMA", "-XX:TieredStopAtLevel=3"})
  void emulatedVectorsAreNotUsed(String option) throws Exception {
    assertThat(new ChildJvm(option).run(NameKernels.class)).isEqualTo("scalar");
  }

  static class NameKernels {
    public static void main(String[] arguments) {
      System.out.println(Backend.current().kernels());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLimitOnVirtualMemoryIsAnErrorThatCanBeCaught() throws Exception {
    ChildJvm child =
        new ChildJvm("-Xmx128m")
            .with("OMP_NUM_THREADS", "1")
            .with("MALLOC_ARENA_MAX", "2")
            .withVirtualMemory(4096);
    assertThat(child.run(FillMemory.class)).contains("ulimit -v").endsWith("then 200 rows");
  }

  /** Leaves less room than one buffer of OpenBLAS takes, and then makes room again. */
  static class FillMemory {
    public static void main(String[] arguments) {
      Series series = noise(201, 200);
      Matrix.of(new double[1][1]).toINDArray();
      List<Pointer> taken = new ArrayList<>();
      for (Pointer more = Pointer.malloc(40 << 20); more != null; more = Pointer.malloc(40 << 20)) {
        taken.add(more);
      }
      Pointer.free(taken.remove(0));
      try {
        Moments.of(series, 1);
      } catch (InvalidInputException e) {
        System.out.println(e.getMessage());
      }
      taken.forEach(Pointer::free);
      System.out.println("then " + Moments.of(series, 1).theta().rows() + " rows");
    }
  }

  @Test
  void aTinyHeapIsNamedInFiguresThatDiffer() throws Exception {
    assertThat(
            new ChildJvm("-Xmx12m", "-Dorg.bytedeco.javacpp.maxphysicalbytes=0")
                .run(AskTooMuch.class))
        .matches(".*needs about 1[2-9] MiB of Java heap, but the limit is 11 MiB.*");
  }

  static class AskTooMuch {
    public static void main(String[] arguments) {
      try {
        Moments.of(noise(3, 760), 1);
      } catch (InvalidInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void arraysBeyondTwoGibibytesAreConvertedBothWays() throws Exception {
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    assumeTrue(system.getTotalMemorySize() > 12L << 30);
    assertThat(new ChildJvm("-Xms2700m", "-Xmx2700m", "-Xmn200m").run(ConvertLarge.class))
        .isEqualTo("7.0 7.0 0.0");
  }

  static class ConvertLarge {
    public static void main(String[] arguments) {
      INDArray large = Nd4j.create(DataType.INT8, 1_100_000, 256);
      large.putScalar(1_099_999, 255, 7);
      double[][] rows = Nd4jArrays.toRows(large);
      INDArray back = Nd4jArrays.fromRows(rows);
      System.out.println(
          rows[1_099_999][255]
              + " "
              + back.getDouble(1_099_999, 255)
              + " "
              + back.getDouble(1_099_999, 254));
    }
  }

  @Test
  void anInterruptWhileTheLibrariesAreUnpackedSpoilsNoLaterFit(@TempDir Path cache)
      throws Exception {
    assertThat(new ChildJvm("-Dorg.bytedeco.javacpp.cachedir=" + cache).run(InterruptedFirst.class))
        .isEqualTo("cancelled, then 3 channels");
  }

  static class InterruptedFirst {
    public static void main(String[] arguments) {
      Thread.currentThread().interrupt();
      try {
        DiffGranger.direct().fit(noise(50, 3), noise(60, 3));
      } catch (CancellationException e) {
        System.out.print(Thread.interrupted() ? "cancelled" : "lost the flag");
      }
      Fit fit = DiffGranger.direct().fit(noise(50, 3), noise(60, 3));
      System.out.println(", then " + fit.channels().size() + " channels");
    }
  }
}
