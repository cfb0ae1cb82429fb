package org.diffgranger.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.diffgranger.InvalidInputException;
import org.diffgranger.ProgressListener;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.output.Content;
import picocli.CommandLine.Model.CommandSpec;

/** Results go to standard output; messages and one line of progress go to standard error. */
final class Terminal implements ProgressListener {
  private static final long QUIET_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR_WIDTH = 24;

  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;
  private final LongSupplier nanoTime;
  private final long start;
  private final List<Warning> warned = new ArrayList<>();
  private long nextDraw = QUIET_NANOS;
  private int drawnWidth;
  private Flags flags = new Flags(CommandSpec.create());

  Terminal(Writer out, Writer err, boolean interactive, LongSupplier nanoTime) {
    this.out = out;
    this.err = new PrintWriter(err, true);
    this.interactive = interactive;
    this.nanoTime = nanoTime;
    start = nanoTime.getAsLong();
  }

  /** The start script says whether standard error is a terminal, which Java cannot tell. */
  static Terminal system() {
    String told = System.getProperty("diffgranger.terminal");
    boolean interactive = told == null ? System.console() != null : Boolean.parseBoolean(told);
    return new Terminal(
        utf8(FileDescriptor.out), utf8(FileDescriptor.err), interactive, System::nanoTime);
  }

  /** Names the command that is about to run, whose flags all advice is then worded in. */
  void serve(CommandSpec command) {
    serve(new Flags(command));
  }

  void serve(Flags wording) {
    flags = wording;
  }

  Flags flags() {
    return flags;
  }

  Writer out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  void print(String text) {
    print(Content.of(text));
  }

  void print(Content result) {
    erase();
    try {
      result.writeTo(out);
      out.flush();
    } catch (IOException e) {
      // A reader such as head may stop listening; a full disk must not pass for success.
      if (!String.valueOf(e.getMessage()).contains("pipe")) {
        throw new InvalidInputException(
            "Cannot write to standard output: " + e.getMessage() + ".", e);
      }
    }
  }

  /** A message may quote a file, whose control characters must not reach the terminal. */
  synchronized void say(String message) {
    erase();
    message.lines().forEach(line -> err.println(Text.printable(line)));
  }

  synchronized void warn(List<Warning> warnings) {
    List<Warning> worded = warnings.stream().map(flags::reword).toList();
    warned.addAll(worded);
    worded.forEach(warning -> say("warning: " + warning.message()));
  }

  synchronized List<Warning> warnings() {
    return List.copyOf(warned);
  }

  /** Announces a step that reports no progress of its own. */
  void step(String step) {
    draw(step + "...");
  }

  @Override
  public synchronized void onProgress(String step, long done, long total) {
    long elapsed = nanoTime.getAsLong() - start;
    if (elapsed < nextDraw) {
      return;
    }
    nextDraw = elapsed + REDRAW_NANOS;
    int filled = total <= 0 ? 0 : (int) (BAR_WIDTH * Math.min(done, total) / total);
    String bar = "[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ";
    draw(bar + done + "/" + total + "  " + elapsed / 1_000_000_000 + " s  " + step);
  }

  private synchronized void draw(String text) {
    if (interactive) {
      // A line that wraps could not be erased.
      String line = Text.shortened(text, 78);
      err.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
      err.flush();
      drawnWidth = line.length();
    }
  }

  private synchronized void erase() {
    if (drawnWidth > 0) {
      err.print("\r" + " ".repeat(drawnWidth) + "\r");
      err.flush();
      drawnWidth = 0;
    }
  }

  private static Writer utf8(FileDescriptor stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }
}
