package org.diffgranger.simulations.scan;

import static org.diffgranger.simulations.report.Table.fixed;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.diffgranger.ChangeScan;
import org.diffgranger.DiffGranger;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Run;

/** The scan's warm time and its memory. Nothing here is saved between runs. */
final class ScanTimes {
  private static final long WARM_NANOS = 3_000_000_000L;
  private static final int TIMINGS = 5;
  private static final long PAUSE_NANOS = 2_000_000;

  private ScanTimes() {}

  static void add(Section page, Run run, Setting eeg, Optional<SeizureRecording> seizure) {
    ChangeScan scan = ChangeScan.atLevel(0.05).noTests().threads(run.threads());
    page.text(
        ("### Time and memory\n\n"
             + "A time is the median of %d warm runs on %d threads, without the tests of what"
             + " changed. Memory is the most that was seen in use beside the series: open matrices,"
             + " and the heap after a collection. The series are the generated EEG-like ones, with"
             + " two changes, at 5 lags.")
            .formatted(TIMINGS, run.threads()));
    Table growth = new Table("Rows", "Seconds", "÷ the row above", "MB", "÷ the row above");
    double[] last = {};
    for (int rows : new int[] {15_000, 150_000}) {
      Series series = eeg.withRows(rows).draw(Setting.Event.CHANGES, run.seed()).series();
      Runnable work = () -> scan.lags(5).run(series);
      double[] now = {seconds(work), peakBytes(work) / 1e6};
      growth.row(
          rows,
          fixed(now[0], 3),
          last.length == 0 ? "" : fixed(now[0] / last[0], 1),
          fixed(now[1], 0),
          last.length == 0 ? "" : fixed(now[1] / last[1], 1));
      last = now;
    }
    page.table("growth", growth);
    if (seizure.isPresent()) {
      Series whole = seizure.get().whole(SeizureRecording.SCALP);
      Series first = ScanStudy.part(whole, 0, whole.rows() / 2);
      Series second = ScanStudy.part(whole, whole.rows() / 2, whole.rows());
      double fit =
          seconds(() -> DiffGranger.joint().lags(2).threads(run.threads()).fit(first, second));
      double scanning = seconds(() -> scan.lags(2).run(whole));
      page.text(
          "On the seizure's 228 s at 2 lags, the scan takes %s ms. That is %s times one joint fit of the two halves, which takes %s ms."
              .formatted(fixed(1e3 * scanning, 0), fixed(scanning / fit, 1), fixed(1e3 * fit, 1)));
    }
  }

  private static double seconds(Runnable work) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_NANOS; ) {
      work.run();
    }
    double[] times = new double[TIMINGS];
    for (int k = 0; k < TIMINGS; k++) {
      long start = System.nanoTime();
      work.run();
      times[k] = (System.nanoTime() - start) / 1e9;
    }
    return new Median().evaluate(times);
  }

  private static long peakBytes(Runnable work) {
    long before = bytesInUse();
    long peak = before;
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(work, task -> new Thread(task).start());
    while (!running.isDone()) {
      LockSupport.parkNanos(PAUSE_NANOS);
      peak = Math.max(peak, bytesInUse());
    }
    running.join();
    return peak - before;
  }

  private static long bytesInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return NativeMatrix.openBytes()
        + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
