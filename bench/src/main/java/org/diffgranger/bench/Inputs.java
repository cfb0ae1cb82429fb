package org.diffgranger.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A benchmark's matrices, in a file. So every contender gets the same numbers, and a new JVM has
 * run none of the library's code before its first call.
 */
public final class Inputs {
  private Inputs() {}

  public static Path write(Path file, List<double[][]> matrices) {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(matrices.size());
      for (double[][] matrix : matrices) {
        out.writeInt(matrix.length);
        for (double[] row : matrix) {
          out.writeInt(row.length);
          for (double value : row) {
            out.writeDouble(value);
          }
        }
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<double[][]> read(String file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(Path.of(file))))) {
      List<double[][]> matrices = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        double[][] matrix = new double[in.readInt()][];
        for (int i = 0; i < matrix.length; i++) {
          matrix[i] = new double[in.readInt()];
          for (int j = 0; j < matrix[i].length; j++) {
            matrix[i][j] = in.readDouble();
          }
        }
        matrices.add(matrix);
      }
      return matrices;
    }
  }
}
