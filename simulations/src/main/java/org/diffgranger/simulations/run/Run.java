package org.diffgranger.simulations.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Workers;

/**
 * What one experiment runs in.
 *
 * @param saved the folder of its finished replicates
 * @param quick whether to do only enough to show that it works
 */
public record Run(
    String experiment, Path saved, long seed, boolean quick, int threads, Progress progress) {

  /**
   * Computes the replicates that are not saved yet, on all threads, and returns all in order.
   *
   * @param cell names the setting. It picks the seeds and the saved replicates, so it must name
   *     whatever the numbers depend on
   * @param replicate turns a seed into numbers, on one thread
   */
  public List<double[]> replicates(String cell, int count, LongFunction<double[]> replicate) {
    String key = experiment + ", " + cell + ", seed " + seed + (quick ? ", quick" : "");
    try (ReplicateFile file = ReplicateFile.open(saved.resolve(digest(key) + ".tsv"), key)) {
      Map<Integer, double[]> done = new ConcurrentHashMap<>(file.replicates());
      int[] missing = IntStream.range(0, count).filter(i -> !done.containsKey(i)).toArray();
      progress.start(experiment + ": " + cell, count - missing.length, count);
      Workers.of(threads)
          .forEach(
              missing.length,
              task -> {
                int index = missing[task];
                UUID digest = digest(key + ", replicate " + index);
                double[] values =
                    replicate.apply(
                        digest.getMostSignificantBits() ^ digest.getLeastSignificantBits());
                file.append(index, values);
                done.put(index, values);
                progress.step();
              });
      return IntStream.range(0, count).mapToObj(done::get).toList();
    }
  }

  private static UUID digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
  }
}
