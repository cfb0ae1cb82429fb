package org.diffgranger.cli;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Work for Python, on a thread of its own so that Python's stays free to hear Ctrl-C. Python calls
 * the public methods.
 */
final class Call {
  enum Kind {
    INPUT,
    NO_SOLUTION,
    MEMORY,
    NATIVES,
    FAULT
  }

  record Failure(Kind kind, String message) {}

  private final StringWriter said = new StringWriter();
  private final Terminal terminal =
      new Terminal(Writer.nullWriter(), said, false, System::nanoTime);
  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread thread;
  private @Nullable Object value;
  private @Nullable Failure failure;

  Call(Function<Terminal, Object> work) {
    thread = new Thread(() -> run(work), "diffgranger-call");
    thread.setDaemon(true);
    // ND4J finds its backend through this loader, which a thread of Python's lacks.
    thread.setContextClassLoader(Call.class.getClassLoader());
  }

  public void start() {
    thread.start();
  }

  /** Whether the work has ended. */
  public boolean waitFor(long milliseconds) throws InterruptedException {
    return done.await(milliseconds, TimeUnit.MILLISECONDS);
  }

  public void cancel() {
    thread.interrupt();
  }

  public @Nullable Object value() {
    return value;
  }

  public @Nullable Failure failure() {
    return failure;
  }

  /** Those before a failure too, since they may explain it. */
  public List<Warning> warnings() {
    return terminal.warnings();
  }

  private void run(Function<Terminal, Object> work) {
    try {
      value = work.apply(terminal);
    } catch (RuntimeException | Error e) {
      said.getBuffer().setLength(0);
      Kind kind = kind(e, Main.explain(terminal, e));
      String message = said.toString().strip().replaceFirst("^error: ", "");
      failure = new Failure(kind, new Keywords(terminal.flags().command()).reword(message));
    } finally {
      done.countDown();
    }
  }

  private static Kind kind(Throwable error, int exitCode) {
    if (exitCode != Main.BAD_INPUT) {
      return exitCode == Main.NO_SOLUTION ? Kind.NO_SOLUTION : Kind.FAULT;
    }
    for (Throwable e = error; e != null; e = e.getCause()) {
      if (e instanceof OutOfMemoryError || e instanceof NativeLibraryException) {
        return e instanceof OutOfMemoryError ? Kind.MEMORY : Kind.NATIVES;
      }
    }
    return Kind.INPUT;
  }
}
