package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.hdf.HdfAttributes;
import dev.sigmax.io.hdf.HdfDataset;
import dev.sigmax.io.hdf.HdfLink;
import dev.sigmax.io.hdf.HdfObject;
import dev.sigmax.io.hdf.HdfShape;
import dev.sigmax.io.hdf.HdfStore;
import dev.sigmax.io.scan.NamedArray;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the matrices in an HDF5 file, as h5py, AnnData, 10x Genomics, NetCDF and MATLAB store them.
 */
final class HdfMatrices {
  private static final List<String> SPARSE_PARTS = List.of("data", "indices", "indptr");
  private static final int SAMPLED_CELLS = 16;

  /** For an array that can't be read, the obstacle says why; the object is then its group. */
  record Found(HdfObject object, int dimensions, Optional<Fault> obstacle) {}

  /** By their paths, without the first slash. For MATLAB, a struct's field is Problem.A. */
  final Map<String, Found> found = new LinkedHashMap<>();

  final boolean matlab;
  final boolean netcdf;
  private final Set<String> top;
  private final boolean annData;
  private final Set<String> integers = new HashSet<>();
  private final Set<Long> visited = new HashSet<>();

  private int seen;

  HdfMatrices(HdfStore file, boolean matlab) throws IOException {
    HdfObject root = file.root();
    this.matlab = matlab;
    this.top = HdfLink.in(root).keySet();
    this.annData =
        root.attributes().text("encoding-type").equals("anndata")
            || top.containsAll(List.of("obs", "var"));
    visited.add(root.address);
    walk(root, "", 0);
    boolean marked = root.attributes().has("_NCProperties") || root.attributes().has("_nc3_strict");
    for (Found array : found.values()) {
      marked |= array.object.attributes().has("_Netcdf4Dimid");
    }
    this.netcdf = marked;
    found.replaceAll(
        (name, array) ->
            integers.contains(name) && QuantisedWeights.hasScales(name, found.keySet())
                ? new Found(array.object, array.dimensions, Optional.of(QuantisedWeights.refusal()))
                : array);
  }

  private void walk(HdfObject group, String prefix, int depth) throws IOException {
    for (HdfLink link : HdfLink.in(group).values()) {
      if (depth > Limits.DEPTH || ++seen > Limits.NAMED_PARTS) {
        throw new Fault(
            "its groups are nested over 16 deep, or it has over 100,000 objects.",
            "Save the matrix in a file of its own.");
      }
      String name = prefix + link.name();
      HdfObject object = name.startsWith("#") ? null : link.from(group).orElse(null);
      if (object == null && !link.isHard() && link.target().isEmpty()) {
        found.put(
            name,
            unreadable(group, 2, Fault.unsupported("a link to another file", "Name that file.")));
      } else if (object != null) {
        // A second name for the same array is no second matrix.
        boolean first = link.isHard() && visited.add(object.address);
        Optional<Found> array = examine(object, name);
        array.ifPresent(
            some -> found.put(name, first ? some : new Found(some.object, 1, some.obstacle)));
        if (array.isEmpty() && first && !object.isDataset()) {
          walk(object, name + (matlab ? "." : "/"), depth + 1);
        }
      }
    }
  }

  private static Found unreadable(HdfObject object, int dimensions, Fault why) {
    return new Found(object, dimensions, Optional.of(why));
  }

  /** Nothing for a plain group, and for what holds no numbers. */
  private Optional<Found> examine(HdfObject object, String name) throws IOException {
    HdfAttributes attributes = object.attributes();
    String matlabClass = attributes.text("MATLAB_class");
    if (attributes.has("MATLAB_empty") || MatVariable.holdsNoNumbers(matlabClass)) {
      return Optional.empty();
    }
    if (!matlabClass.matches("|double|single|u?int[0-9]+|logical|cell|struct")) {
      return Optional.of(unreadable(object, 2, MatVariable.object(matlabClass)));
    }
    if (!object.isDataset()) {
      boolean sparse =
          attributes.has("MATLAB_sparse") || HdfLink.in(object).keySet().containsAll(SPARSE_PARTS);
      return Optional.of(new Found(object, 2, Optional.empty())).filter(any -> sparse);
    }
    HdfShape shape = HdfShape.of(object);
    if (shape.type().code().matches("[iu][1-4]")) {
      integers.add(name);
    }
    return switch (shape.type().content()) {
      case TEXT -> Optional.empty();
      case REFERENCES -> matlab ? cells(object) : Optional.empty();
      default -> numbers(object, shape);
    };
  }

  private Optional<Found> numbers(HdfObject dataset, HdfShape shape) throws Fault {
    HdfAttributes attributes = dataset.attributes();
    // These are NetCDF's stand-in for a dimension, and PyTables' pickled text.
    if (shape.sides().length == 0
        || attributes.text("NAME").startsWith("This is a netCDF dimension")
        || attributes.has("PSEUDOATOM")) {
      return Optional.empty();
    }
    return Optional.of(
        attributes.text("value_type").matches("(datetime|timedelta).*")
            ? unreadable(dataset, 1, new Fault("it holds times.", "Choose another {array}."))
            : new Found(
                dataset,
                matlab ? MatVariable.dimensions(shape.sides()) : shape.sides().length,
                Optional.empty()));
  }

  /** A cell array, or a field of an array of structs. Its first elements show what it holds. */
  private Optional<Found> cells(HdfObject references) throws IOException {
    int dimensions = 0;
    for (HdfObject cell : HdfDataset.firstReferenced(references, SAMPLED_CELLS)) {
      HdfAttributes attributes = cell.attributes();
      if (!attributes.has("MATLAB_empty")
          && !MatVariable.holdsNoNumbers(attributes.text("MATLAB_class"))) {
        dimensions =
            Math.max(
                dimensions,
                cell.isDataset()
                    ? MatVariable.dimensions(HdfShape.of(cell).sides())
                    : attributes.has("MATLAB_sparse") ? 2 : 1);
      }
    }
    return Optional.of(unreadable(references, dimensions, MatVariable.cells()))
        .filter(any -> any.dimensions > 0);
  }

  List<NamedArray> arrays() {
    return found.entrySet().stream()
        .map(entry -> new NamedArray(entry.getKey(), entry.getValue().dimensions))
        .toList();
  }

  /** Loom keeps its matrix so, with a row for each gene. */
  boolean isLoom() {
    return top.containsAll(List.of("matrix", "row_attrs", "col_attrs"));
  }

  /**
   * Whether all that it has are embeddings, layers and the like, which are made from the matrix.
   */
  boolean lacksItsMatrix() {
    return annData && !found.containsKey("X");
  }

  /** The one that the file's kind makes its chief matrix. In NetCDF, X is a coordinate. */
  Optional<String> chief() {
    Found x = found.get("X");
    boolean noMatrix = found.values().stream().allMatch(array -> array.dimensions < 2);
    Found matrix = found.get("matrix");
    if (matlab) {
      return Optional.of("Problem.A").filter(found::containsKey);
    }
    if (x != null && (annData || (!netcdf && (x.dimensions > 1 || noMatrix)))) {
      return Optional.of("X");
    }
    return Optional.of("matrix")
        .filter(name -> matrix != null && (isLoom() || !matrix.object.isDataset()));
  }
}
