package org.diffgranger.io.internal.matlab;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;

/** The numbers of an HDF5 dataset, a slab at a time: a whole one may outgrow a Java array. */
final class Slabs implements Numbers {
  private static final int SLAB_BYTES = 1 << 22;

  private final DatasetBase dataset;
  private final NumberType type;
  private final int[] dimensions;
  private final int thickness;
  private ByteBuffer slab = ByteBuffer.allocate(0);
  private int start;

  Slabs(String file, Dataset dataset) {
    this.dataset = (DatasetBase) dataset;
    this.type = typeOf(file, dataset);
    this.dimensions = dataset.getDimensions();
    // A slab is whole chunks, so that none is unpacked twice.
    int step = 1;
    if (dataset instanceof ChunkedDataset chunked) {
      step = chunked.getChunkDimensions()[0];
      double chunkBytes = type.bytes();
      for (int length : chunked.getChunkDimensions()) {
        chunkBytes *= length;
      }
      Limits.requireUnpacked(file, (long) chunkBytes);
    }
    long layerBytes = dataset.getSizeInBytes() / (dimensions.length == 0 ? 1 : dimensions[0]);
    this.thickness = step * (int) Math.max(1, SLAB_BYTES / (layerBytes * step));
  }

  private static NumberType typeOf(String file, Dataset dataset) {
    DataType type = dataset.getDataType();
    String letter = type instanceof FloatingPoint ? "f" : "";
    if (type instanceof FixedPoint integer) {
      letter = integer.isSigned() ? "i" : "u";
    }
    return NumberType.of(letter + type.getSize())
        .orElseThrow(
            () -> Phrases.invalid(file, "%s holds no numbers.", Phrases.quote(dataset.getPath())));
  }

  @Override
  public double next() {
    if (!slab.hasRemaining()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      slab = nextSlab().order(((OrderedDataType) dataset.getDataType()).getByteOrder());
    }
    return type.get(slab);
  }

  private ByteBuffer nextSlab() {
    if (dimensions.length == 0 || dimensions[0] <= thickness) {
      return dataset.getDataBuffer().slice();
    }
    long[] offset = new long[dimensions.length];
    int[] shape = dimensions.clone();
    offset[0] = start;
    shape[0] = Math.min(thickness, dimensions[0] - start);
    start += shape[0];
    return dataset.getSliceDataBuffer(offset, shape);
  }
}
