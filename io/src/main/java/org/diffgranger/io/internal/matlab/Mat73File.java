package org.diffgranger.io.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * A MATLAB file of version 7.3, which is HDF5. A struct is a group, and an array is a dataset with
 * its axes reversed. A cell, or a field of an array of structs, refers into the group "#refs#".
 * Links are never followed, since they may lead to other files.
 */
final class Mat73File implements AutoCloseable {
  private static final String CLASS = "MATLAB_class";

  private final String file;
  private final HdfFile hdf;
  private final Map<Long, Node> referred = new HashMap<>();
  private final Map<Long, long[]> addresses = new HashMap<>();

  Mat73File(String file, Path path) {
    this.file = file;
    this.hdf = new HdfFile(path);
  }

  Variable root() {
    return new StructValue(hdf, List.of(), -1);
  }

  @Override
  public void close() {
    hdf.close();
  }

  private Variable of(@Nullable Node node) {
    if (node == null || node.isLink()) {
      return Variable.ABSENT;
    }
    if (has(node, "MATLAB_object_decode") || has(node, "MATLAB_sparse")) {
      return Mat5Value.OBJECT;
    }
    if (node instanceof Group group) {
      for (Node child : group) {
        if (!child.isLink()
            && child instanceof Dataset field
            && refers(field)
            && !has(field, CLASS)) {
          return new StructValue(group, shapeOf(field), 0);
        }
      }
      return new StructValue(group, List.of(), -1);
    }
    if (!(node instanceof Dataset dataset) || has(node, "MATLAB_empty") || dataset.isEmpty()) {
      return Variable.ABSENT;
    }
    Attribute type = node.getAttribute(CLASS);
    Variable.Kind kind =
        switch (type == null ? "" : String.valueOf(type.getData())) {
          case "char" -> Variable.Kind.TEXT;
          case "cell" -> Variable.Kind.CELLS;
          default -> Variable.Kind.NUMBERS;
        };
    return dataset.isCompound()
        ? Mat5Value.COMPLEX
        : new ArrayValue(kind, shapeOf(dataset), dataset);
  }

  private static boolean has(Node node, String attribute) {
    return node.getAttributes().containsKey(attribute);
  }

  private static List<Long> shapeOf(Dataset dataset) {
    List<Long> shape = new ArrayList<>();
    for (long length : dataset.getDimensionsAsLong()) {
      shape.add(0, length);
    }
    return shape;
  }

  /** What one entry of a dataset of references refers to. */
  private Variable follow(Dataset references, int index) {
    if (referred.isEmpty() && hdf.getChildren().get("#refs#") instanceof Group group) {
      for (Node node : group) {
        if (!node.isLink()) {
          referred.put(node.getAddress(), node);
        }
      }
    }
    if (!refers(references) || index >= references.getSize()) {
      throw broken(references);
    }
    Limits.requireUnpacked(file, references.getSizeInBytes());
    long[] targets =
        addresses.computeIfAbsent(references.getAddress(), a -> (long[]) references.getDataFlat());
    if (!referred.containsKey(targets[index])) {
      throw broken(references);
    }
    return of(referred.get(targets[index]));
  }

  private static boolean refers(Dataset dataset) {
    return dataset.getDataType() instanceof Reference && !dataset.isEmpty();
  }

  private RuntimeException broken(Dataset references) {
    return Phrases.invalid(
        file,
        "the content of %s is missing. The file is damaged.",
        Phrases.quote(references.getPath()));
  }

  private final class ArrayValue implements Variable {
    private final Kind kind;
    private final List<Long> shape;
    private final Dataset dataset;

    ArrayValue(Kind kind, List<Long> shape, Dataset dataset) {
      this.kind = kind;
      this.shape = shape;
      this.dataset = dataset;
    }

    @Override
    public Kind kind() {
      return kind;
    }

    @Override
    public List<Long> shape() {
      return shape;
    }

    @Override
    public Numbers numbers() {
      return kind == Kind.NUMBERS ? new Slabs(file, dataset) : ABSENT.numbers();
    }

    @Override
    public List<String> lines() {
      if (kind != Kind.TEXT || size() > Limits.LABELS) {
        return List.of();
      }
      Numbers codes = new Slabs(file, dataset);
      StringBuilder characters = new StringBuilder();
      for (long i = size(); i > 0; i--) {
        characters.append((char) codes.next());
      }
      return Variable.rows(characters, (int) length(0));
    }

    @Override
    public Variable element(int index) {
      return kind == Kind.CELLS ? follow(dataset, index) : ABSENT;
    }
  }

  private final class StructValue implements Variable {
    private final Group group;
    private final List<Long> shape;

    /** Which of an array of structs gives the fields; −1 where they are not references. */
    private final int index;

    StructValue(Group group, List<Long> shape, int index) {
      this.group = group;
      this.shape = shape;
      this.index = index;
    }

    @Override
    public Kind kind() {
      return Kind.STRUCT;
    }

    @Override
    public List<Long> shape() {
      return shape;
    }

    @Override
    public Variable element(int position) {
      return new StructValue(group, List.of(), index + position);
    }

    @Override
    public List<String> fields() {
      return group.getChildren().keySet().stream().filter(name -> !name.startsWith("#")).toList();
    }

    @Override
    public Variable field(String name) {
      Node node = group.getChildren().get(name);
      return index >= 0 && node instanceof Dataset references
          ? follow(references, index)
          : of(node);
    }
  }
}
