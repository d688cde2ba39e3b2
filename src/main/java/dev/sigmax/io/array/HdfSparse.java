package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.hdf.HdfAttributes;
import dev.sigmax.io.hdf.HdfLink;
import dev.sigmax.io.hdf.HdfObject;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A group that holds a matrix in compressed rows or columns. */
final class HdfSparse {
  final double[] shape;
  final long entries;
  final boolean byColumns;

  /** Whether the file doesn't say which way it is compressed. */
  final boolean isGuessed;

  /** The values, the indices and the pointers. */
  final List<HdfArray> parts = new ArrayList<>();

  final long[] addresses = new long[3];

  HdfSparse(HdfObject group, boolean matlab) throws IOException {
    HdfAttributes attributes = group.attributes();
    String encoding = encodingOf(attributes);

    Map<String, HdfLink> links = HdfLink.in(group);
    List<String> names =
        matlab ? List.of("data", "ir", "jc") : List.of("data", "indices", "indptr");
    // MATLAB stores only the pointers of a matrix of zeros.
    for (int k = links.containsKey("data") ? 0 : 2; k < names.size(); k++) {
      HdfObject part = member(group, links, names.get(k));
      addresses[k] = part.address;
      parts.add(new HdfArray(part, false));
    }
    this.entries = parts.size() == 1 ? 0 : parts.get(0).sides[0];
    long lines = parts.get(parts.size() - 1).sides[0] - 1;
    this.shape =
        matlab
            ? DoubleStream.concat(
                    DoubleStream.of(attributes.numbers("MATLAB_sparse")),
                    DoubleStream.of((double) lines))
                .toArray()
            : shapeOf(group, links);
    if (shape.length != 2
        || shape[0] > ScipyLayout.MOST_ROWS
        || parts.stream().anyMatch(part -> part.sides.length != 1)) {
      throw HdfLayout.inconsistent();
    }
    // 10x Genomics names no encoding, and stores columns.
    this.isGuessed = encoding.isEmpty() && !matlab;
    this.byColumns = encoding.isEmpty() ? shape[1] == lines : encoding.startsWith("csc");
    if (lines != shape[byColumns ? 1 : 0] || (entries > 0 && parts.get(1).sides[0] != entries)) {
      throw HdfLayout.inconsistent();
    }
  }

  /** Empty where none is named. */
  private static String encodingOf(HdfAttributes attributes) throws Fault {
    String encoding =
        Stream.of("encoding-type", "h5sparse_format")
            .map(attributes::text)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    if (!encoding.matches("|cs[rc](_matrix|_array)?")) {
      throw Fault.unsupported(
          "the sparse encoding " + Text.quote(encoding), "Save it as CSR or CSC.");
    }
    return encoding;
  }

  private static HdfObject member(HdfObject group, Map<String, HdfLink> links, String name)
      throws Fault {
    HdfLink link = links.get(name);
    return (link == null ? Optional.<HdfObject>empty() : link.from(group))
        .orElseThrow(HdfLayout::inconsistent);
  }

  /** From an attribute, or else from a small dataset. */
  private static double[] shapeOf(HdfObject group, Map<String, HdfLink> links) throws IOException {
    for (String name : List.of("shape", "h5sparse_shape")) {
      if (group.attributes().has(name)) {
        return group.attributes().numbers(name);
      }
    }
    HdfArray sides = new HdfArray(member(group, links, "shape"), false);
    return Arrays.equals(sides.sides, new long[] {2}) ? sides.slice(0, 0, 2) : new double[0];
  }
}
