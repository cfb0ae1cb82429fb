package org.diffgranger.bench.suite;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.diffgranger.bench.suite.Programs.Finished;

/** The statsmodels script {@code wald_pairs.py}, in one Python. */
record WaldPeer(Suite suite, String version, String python) {
  /** Versions differ most in how long they take to import, so each that is installed is raced. */
  static List<WaldPeer> installed(Suite suite) {
    List<WaldPeer> peers = new ArrayList<>();
    suite
        .programs
        .pythonsWith("statsmodels")
        .forEach((version, python) -> peers.add(new WaldPeer(suite, version, python)));
    if (peers.isEmpty()) {
      suite.log.println("Skipping statsmodels: it is not installed.");
    }
    return peers;
  }

  String name() {
    return "statsmodels " + version;
  }

  /** It is given our lag order, and as many threads as its BLAS takes. */
  Finished run(List<String> files, int lags) throws IOException {
    String script = suite.programs.script("wald_pairs.py").toString();
    return suite.programs.run(
        List.of(python, script, files.get(0), files.get(1), "" + lags, "0.1"), Map.of());
  }

  /** The pairs that it reports, such as "3,7", with the channels numbered from 1. */
  Set<String> pairs(List<String> files, int lags) throws IOException {
    return run(files, lags)
        .output()
        .lines()
        .skip(1)
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .collect(Collectors.toSet());
  }
}
