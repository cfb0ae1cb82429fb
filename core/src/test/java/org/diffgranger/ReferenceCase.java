package org.diffgranger;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A small synthetic pair with exact answers from NumPy and SciPy, for the raw data. */
public record ReferenceCase(String name) {
  public static List<ReferenceCase> all() {
    return List.of(new ReferenceCase("var1"), new ReferenceCase("var2"), new ReferenceCase("wide"));
  }

  public Series first() {
    return Series.of(numbers("first.csv", 1));
  }

  public Series second() {
    return Series.of(numbers("second.csv", 1));
  }

  public double[][] answer(String file) {
    return numbers(file, 0);
  }

  public double setting(String key) {
    return text("penalties.properties")
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .mapToDouble(line -> Double.parseDouble(line.substring(key.length() + 1)))
        .findAny()
        .orElseThrow();
  }

  private double[][] numbers(String file, int headerLines) {
    return text(file)
        .lines()
        .skip(headerLines)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private String text(String file) {
    try (InputStream in =
        ReferenceCase.class.getResourceAsStream("/reference/" + name + "/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
