package org.diffgranger.io.internal.matlab;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.Variable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Struct;

/**
 * An array that the library has read from a file of version 5 to 7.
 *
 * @param index which struct of an array of them gives the fields
 */
record Mat5Value(Kind kind, List<Long> shape, Array array, int index) implements Variable {
  /** Stands for an array that was passed over. */
  static final Array UNREAD = Mat5.newCell(0, 0);

  static final Variable COMPLEX = new Other("complex numbers");
  static final Variable OBJECT = new Other("a table or another special type");

  static Variable of(Array array) {
    if (array == UNREAD || array instanceof Opaque) {
      return OBJECT;
    }
    boolean complex = array instanceof Matrix matrix && matrix.isComplex();
    return of(array.getType(), complex, array.getDimensions(), array);
  }

  /** The kind and shape of a variable that has not been read. */
  static Variable form(EntryHeader entry) {
    return of(entry.getType(), entry.isComplex(), entry.getDimensions(), UNREAD);
  }

  private static Variable of(MatlabType type, boolean complex, int[] dimensions, Array array) {
    Kind kind =
        switch (type) {
          case Character -> Kind.TEXT;
          case Cell -> Kind.CELLS;
          case Structure, Object -> Kind.STRUCT;
          case Sparse, Function, Opaque -> Kind.OTHER;
          default -> Kind.NUMBERS;
        };
    if (complex || kind == Kind.OTHER) {
      return complex ? COMPLEX : OBJECT;
    }
    return new Mat5Value(
        kind, Arrays.stream(dimensions).mapToObj(Integer::toUnsignedLong).toList(), array, 0);
  }

  @Override
  public Numbers numbers() {
    if (!(array instanceof Matrix matrix)) {
      return ABSENT.numbers();
    }
    boolean unsignedLongs = matrix.getType() == MatlabType.UInt64;
    return new Numbers() {
      private int next;

      @Override
      public double next() {
        return unsignedLongs
            ? NumberType.unsigned(matrix.getLong(next++))
            : matrix.getDouble(next++);
      }
    };
  }

  @Override
  public List<String> lines() {
    return array instanceof Char text
        ? Variable.rows(text.asCharSequence(), text.getNumRows())
        : List.of();
  }

  @Override
  public Variable element(int position) {
    if (array instanceof Cell cells) {
      return of(cells.get(position));
    }
    return kind == Kind.STRUCT ? new Mat5Value(kind, List.of(), array, index + position) : ABSENT;
  }

  @Override
  public List<String> fields() {
    return array instanceof Struct struct && size() > 0 ? struct.getFieldNames() : List.of();
  }

  @Override
  public Variable field(String name) {
    return fields().contains(name) ? of(((Struct) array).get(name, index)) : ABSENT;
  }
}
