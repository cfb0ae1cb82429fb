package example;

import java.util.List;
import org.diffgranger.DTrace;
import org.diffgranger.DiffGranger;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.SolutionPath;
import org.diffgranger.VarModel;

/** A program whose only dependency is the core. It fails if anything is not as promised. */
public final class Embedding {
  private Embedding() {}

  public static void main(String[] arguments) {
    Series before = simulate(0.4, 1);
    // Through an INDArray, so that ND4J has to start too.
    Series after = Series.of(Matrix.of(simulate(0, 2).toArray()).toINDArray());

    Fit fit = DiffGranger.direct().fit(before, after);
    Edge strongest = fit.edges().get(0);
    require(
        strongest.from().equals("x1")
            && strongest.to().equals("x2")
            && Math.abs(strongest.delta() - 0.4) < 0.1,
        "the edge: " + strongest);

    SolutionPath path =
        DTrace.of(Moments.of(before, 1).sigma(), Moments.of(after, 1).sigma()).path(10, 0.01);
    require(
        path.solutions().size() == 10
            && path.last().violation() <= 1e-4
            && path.last().estimate().get(1, 1) < 0,
        "the path: " + path);

    require(
        fit.backend().blas().startsWith("OpenBLAS 0.3.31")
            && fit.backend().kernels().equals("scalar"),
        "the backend: " + fit.backend());
    String classPath = System.getProperty("java.class.path");
    for (String unwanted :
        List.of("picocli", "jfreechart", "batik", "jmh-", "slf4j-nop", "0.3.19", "1.5.7")) {
      require(!classPath.contains(unwanted), "the class path, which has " + unwanted);
    }
  }

  private static Series simulate(double influence, long seed) {
    Matrix transition = Matrix.of(new double[][] {{0.5, influence}, {0, 0.3}});
    return VarModel.of(List.of(transition), Matrix.of(new double[][] {{1, 0}, {0, 1}}))
        .simulate(4000, seed);
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException("Something is wrong with " + what);
    }
  }
}
