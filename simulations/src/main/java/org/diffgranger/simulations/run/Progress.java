package org.diffgranger.simulations.run;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/**
 * One line a cell, redrawn in place on a terminal. In a log, a long cell adds a line now and then.
 */
public final class Progress {
  private final PrintWriter out;
  private final boolean terminal;
  private String cell = "";
  private int saved;
  private int done;
  private int total;
  private long started;
  private long shown;

  public Progress(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  public synchronized void start(String name, int alreadySaved, int count) {
    cell = name;
    saved = alreadySaved;
    done = alreadySaved;
    total = count;
    started = System.nanoTime();
    shown = started;
    if (terminal || done == total) {
      show();
    }
  }

  public synchronized void step() {
    done++;
    long pause = TimeUnit.MILLISECONDS.toNanos(terminal ? 200 : 30_000);
    if (done == total || System.nanoTime() - shown > pause) {
      show();
    }
  }

  private void show() {
    shown = System.nanoTime();
    double seconds = (shown - started) / 1e9;
    String line = cell + ": " + done + " of " + total + (saved > 0 ? " (" + saved + " saved)" : "");
    if (done == total) {
      line += ", " + Math.round(seconds) + " s";
    } else if (done > saved) {
      line += ", " + Math.round(seconds * (total - done) / (done - saved)) + " s left";
    }
    out.print(terminal ? "\r\u001b[K" + line + (done == total ? "\n" : "") : line + "\n");
    out.flush();
  }
}
