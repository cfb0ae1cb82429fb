package org.diffgranger.bench;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.util.Random;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The yardstick: one m × m {@code dgemm} on every core, by two ways of sharing it out. */
@State(Scope.Benchmark)
public class ProductBenchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  @Param("625")
  public int order;

  /** One call on BLAS's own threads. */
  @Benchmark
  public void threaded(Threaded matrices) {
    cblas_dgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasNoTrans,
        order,
        order,
        order,
        1,
        matrices.operand,
        order,
        matrices.operand,
        order,
        0,
        matrices.product,
        order);
  }

  /** Single-threaded calls on tiles, as the library makes them. */
  @Benchmark
  public void tiled(Tiled matrices) {
    Blas.gemm(
        1,
        matrices.operand,
        Op.PLAIN,
        matrices.operand,
        Op.PLAIN,
        0,
        matrices.product,
        matrices.workers);
  }

  /** Changes the number of BLAS threads, so it needs a JVM of its own. */
  @State(Scope.Benchmark)
  public static class Threaded {
    private DoublePointer operand;
    private DoublePointer product;

    @Setup
    public void fill(ProductBenchmark size) {
      blas_set_num_threads(CORES);
      operand = new DoublePointer(new Random(1).doubles((long) size.order * size.order).toArray());
      product = new DoublePointer((long) size.order * size.order);
    }
  }

  /** The library's own matrices. */
  @State(Scope.Thread)
  public static class Tiled {
    private final Workers workers = Workers.of(CORES);
    private NativeMatrix operand;
    private NativeMatrix product;

    @Setup
    public void fill(ProductBenchmark size) {
      Random random = new Random(1);
      operand =
          NativeMatrix.of(
              Stream.generate(() -> random.doubles(size.order).toArray())
                  .limit(size.order)
                  .toArray(double[][]::new));
      product = NativeMatrix.allocate(size.order, size.order);
    }
  }
}
