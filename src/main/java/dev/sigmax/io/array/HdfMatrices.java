package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.FileChannelView;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.NamedArray;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Finds the matrices in an HDF5 file, as h5py, AnnData, 10x Genomics and MATLAB store them. */
final class HdfMatrices {

  /** By their paths, without the first slash. For MATLAB, a struct's field is Problem.A. */
  final Map<String, Node> nodes = new LinkedHashMap<>();

  private final boolean matlab;
  private int seen;

  HdfMatrices(HdfFile file, boolean matlab) throws Fault {
    this.matlab = matlab;
    walk(file, "", 0);
  }

  static HdfFile open(InputFile file, Configuration hadoop) throws IOException {
    Fault.requireUncompressed(file);
    FileChannelView channel = new FileChannelView(file, hadoop);
    try {
      return new HdfFile(channel, URI.create("file:/it"));
    } catch (RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Links are not followed, since they may lead to other files. */
  private void walk(Group group, String prefix, int depth) throws Fault {
    for (Node node : group) {
      if (depth > Limits.DEPTH || ++seen > Limits.NAMED_PARTS) {
        throw new Fault(
            "its groups are nested over 16 deep, or it has over 100,000 objects.",
            "Save the matrix in a file of its own.");
      }
      String name = prefix + node.getName();
      if (node.isLink()
          || name.startsWith("#")
          || List.of("char", "cell").contains(text(node, "MATLAB_class"))) {
        continue;
      }
      if (node instanceof Group inner && !isSparse(inner)) {
        walk(inner, name + (matlab ? "." : "/"), depth + 1);
      } else if (node instanceof Group || (node instanceof Dataset set && mayHoldNumbers(set))) {
        nodes.put(name, node);
      }
    }
  }

  /** A complex one is listed, so that it is refused and not passed over. */
  private static boolean mayHoldNumbers(Dataset set) {
    return !set.isScalar()
        && (set.isCompound() || HdfArray.typeOf(set).isPresent())
        && set.getAttribute("MATLAB_empty") == null;
  }

  private static boolean isSparse(Group group) {
    return group.getAttribute("MATLAB_sparse") != null
        || group.getChildren().keySet().containsAll(List.of("data", "indices", "indptr"));
  }

  List<NamedArray> arrays() {
    List<NamedArray> arrays = new ArrayList<>();
    nodes.forEach(
        (name, node) -> {
          long[] sides =
              node instanceof Dataset set ? set.getDimensionsAsLong() : new long[] {2, 2};
          arrays.add(
              new NamedArray(
                  name,
                  matlab && LongStream.of(sides).filter(side -> side > 1).count() < 2
                      ? 1
                      : sides.length));
        });
    return arrays;
  }

  /** The one that the file's kind makes its chief matrix. */
  Optional<String> chief() {
    return Stream.of(matlab ? "Problem.A" : "X", "matrix")
        .filter(
            name ->
                nodes.containsKey(name)
                    && (!name.equals("matrix") || nodes.get(name) instanceof Group))
        .findFirst();
  }

  static String text(Node node, String attribute) {
    Attribute found = node.getAttribute(attribute);
    return found == null || found.isEmpty() ? "" : String.valueOf(found.getData());
  }

  /** Of an attribute, or else of a small dataset; none if there is neither. */
  static long[] wholeNumbers(Group group, String name) {
    Attribute attribute = group.getAttribute(name);
    Object data =
        attribute != null
            ? attribute.getData()
            : group.getChildren().get(name) instanceof Dataset set && set.getSize() <= 2
                ? set.getData()
                : new long[0];
    return data instanceof Number one
        ? new long[] {one.longValue()}
        : IntStream.range(0, Array.getLength(data))
            .mapToLong(k -> ((Number) Array.get(data, k)).longValue())
            .toArray();
  }
}
