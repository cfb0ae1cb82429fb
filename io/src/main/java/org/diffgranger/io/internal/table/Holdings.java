package org.diffgranger.io.internal.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/** The door by which recordings in memory reach a loader, whose public methods take only paths. */
public final class Holdings {
  private static final ThreadLocal<Map<Path, Held>> CURRENT = ThreadLocal.withInitial(Map::of);

  private Holdings() {}

  /** In any loader that the work creates on this thread, these paths stand for these recordings. */
  public static <T> T with(Map<Path, Held> held, Supplier<T> work) {
    Map<Path, Held> outer = CURRENT.get();
    CURRENT.set(Map.copyOf(held));
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  public static Map<Path, Held> current() {
    return CURRENT.get();
  }
}
