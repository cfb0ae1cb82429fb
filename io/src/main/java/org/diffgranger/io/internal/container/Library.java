package org.diffgranger.io.internal.container;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;

/**
 * The border with a library that parses a format. Such a library meets a damaged file with any
 * exception at all, and may believe a size that the file claims.
 */
public final class Library {
  private Library() {}

  /** Work that calls a library. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** Does the work, and puts its failure into words. The format reads like "a workbook". */
  public static <T> T call(String file, String format, Work<T> work) {
    try {
      return work.run();
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw explain(file, format, e);
    }
  }

  private static RuntimeException explain(String file, String format, Throwable failure) {
    if (Thread.currentThread().isInterrupted()) {
      return new CancellationException("Interrupted while reading " + file);
    }
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof InvalidInputException)) {
      cause = cause.getCause();
    }
    if (cause instanceof InvalidInputException invalid) {
      return invalid;
    }
    if (cause instanceof OutOfMemoryError) {
      return Limits.outOfMemory(file);
    }
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return Phrases.unreadable(file, (IOException) cause);
    }
    if (cause instanceof FileSystemException refusal) {
      return Phrases.unreadable(String.valueOf(refusal.getFile()), refusal);
    }
    String detail =
        cause.getMessage() == null ? "" : " (" + Phrases.quote(cause.getMessage()) + ")";
    return new InvalidInputException(
        Phrases.format(
            "%s: it cannot be read as %s%s. It is cut short or damaged.", file, format, detail),
        failure);
  }
}
