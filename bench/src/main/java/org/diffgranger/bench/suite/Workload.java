package org.diffgranger.bench.suite;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.diffgranger.bench.Inputs;
import org.jspecify.annotations.Nullable;

/** A named input. It is made only when a measurement needs it, and then once. */
final class Workload {
  final String name;
  private final Supplier<List<double[][]>> matrices;
  private @Nullable Path file;

  Workload(String name, Supplier<List<double[][]>> matrices) {
    this.name = name;
    this.matrices = matrices;
  }

  /** For a benchmark that makes its own input. */
  static Workload named(String name) {
    return new Workload(name, List::of);
  }

  Workload renamed(String other) {
    return new Workload(other, matrices);
  }

  Path file(Programs programs) {
    if (file == null) {
      file = Inputs.write(programs.file(UUID.randomUUID() + ".bin"), matrices.get());
    }
    return file;
  }
}
