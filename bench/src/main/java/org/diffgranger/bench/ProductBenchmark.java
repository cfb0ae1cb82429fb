package org.diffgranger.bench;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.util.Random;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The yardstick: one m × m {@code dgemm}, with BLAS's own threads on every core. */
@State(Scope.Benchmark)
public class ProductBenchmark {
  @Param("625")
  public int order;

  private DoublePointer operand;
  private DoublePointer product;

  @Setup
  public void fill() {
    blas_set_num_threads(Runtime.getRuntime().availableProcessors());
    operand = new DoublePointer(new Random(1).doubles((long) order * order).toArray());
    product = new DoublePointer((long) order * order);
  }

  @Benchmark
  public void dgemm() {
    cblas_dgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasNoTrans,
        order,
        order,
        order,
        1,
        operand,
        order,
        operand,
        order,
        0,
        product,
        order);
  }
}
