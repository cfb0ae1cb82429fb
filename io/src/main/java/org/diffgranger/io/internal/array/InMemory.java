package org.diffgranger.io.internal.array;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.table.Held;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/**
 * Arrays that another language hands over, under the names that they would have in a .npz file. The
 * samples are called {@code data}. Fill it before a loader uses it.
 */
public final class InMemory implements Held, Variable.Root {
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private boolean knownAxes;

  private record Array(List<DoubleBuffer> parts, boolean rowMajor, List<Long> shape)
      implements Variable {
    @Override
    public Kind kind() {
      return Kind.NUMBERS;
    }

    @Override
    public Numbers numbers() {
      Iterator<DoubleBuffer> rest = parts.iterator();
      return new Numbers() {
        private DoubleBuffer part = DoubleBuffer.allocate(0);

        @Override
        public double next() {
          if (!part.hasRemaining()) {
            part = rest.next().duplicate();
          }
          return part.get();
        }
      };
    }
  }

  private record Texts(List<String> lines) implements Variable {
    @Override
    public Kind kind() {
      return Kind.TEXT;
    }

    @Override
    public List<Long> shape() {
      return List.of((long) lines.size());
    }
  }

  /** Adds an array whose last index runs fastest. The buffer is not copied until it is read. */
  public InMemory numbers(String name, DoubleBuffer values, long... shape) {
    return numbers(name, List.of(values.slice()), true, shape);
  }

  /** The same for an array in consecutive buffers, whose first index may run fastest instead. */
  public InMemory numbers(String name, List<DoubleBuffer> parts, boolean rowMajor, long[] shape) {
    Array array = new Array(parts, rowMajor, Arrays.stream(shape).boxed().toList());
    long count = parts.stream().mapToLong(DoubleBuffer::remaining).sum();
    if (array.size() != count) {
      throw Phrases.invalid(name, "%d values do not fill %s.", count, array.description());
    }
    variables.put(name, array);
    return this;
  }

  /** Adds one number, or a list of them. */
  public InMemory numbers(String name, double... values) {
    return numbers(name, DoubleBuffer.wrap(values.clone()), values.length);
  }

  /** Adds one text, or a list of them. */
  public InMemory texts(String name, String... lines) {
    variables.put(name, new Texts(List.of(lines)));
    return this;
  }

  /** Says that the axes are in the customary order, however the samples look. */
  public InMemory withKnownAxes() {
    knownAxes = true;
    return this;
  }

  boolean hasKnownAxes() {
    return knownAxes;
  }

  @Override
  public Table table(String name, ReadOptions options, Remarks remarks) {
    Workspace.Entry entry = new Workspace.Entry("", field("data"), this);
    return PlainArray.read(name, entry, PlainArray.NUMPY_TRIALS, options, remarks);
  }

  @Override
  public List<String> fields() {
    return List.copyOf(variables.keySet());
  }

  @Override
  public Variable field(String name) {
    return variables.getOrDefault(name, ABSENT);
  }
}
