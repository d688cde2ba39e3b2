package dev.sigmax.io.array;

import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Partitioning;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A matrix that scipy.sparse.save_npz wrote. It is cut by the elements of its data. */
final class ScipyLayout implements Layout {
  private static final long serialVersionUID = 1;

  /** Indices pass through doubles. */
  static final long MOST_ROWS = 1L << 53;

  private static final int USUAL_CORES = 8;

  /** The ways in which SciPy places the data, with the two arrays that say where. */
  enum Kind {
    CSR("indptr", "indices"),
    CSC("indptr", "indices"),
    BSR("indptr", "indices"),
    COO("row", "col"),
    DIA("offsets", "offsets");

    private final String major;
    private final String minor;

    Kind(String major, String minor) {
      this.major = major;
      this.minor = minor;
    }
  }

  final Kind kind;
  final long rows;
  final int cols;
  final StoredArray data;
  final StoredArray major;
  final StoredArray minor;
  final Selection selection;
  final boolean missingAllowed;
  final boolean everyRow;
  private final InputFile file;

  /** Whether the rows and the columns of COO are the two rows of one array. */
  private final boolean paired;

  /** Whether tasks make blocks of their own rows, with no shuffle. */
  private final boolean direct;

  ScipyLayout(InputFile file, Map<String, InputFile> members, Reading reading) throws IOException {
    Configuration hadoop = reading.hadoop();
    this.file = file;
    MemberSum.verify(member(members, "format"), hadoop);
    MemberSum.verify(member(members, "shape"), hadoop);
    this.kind = kind(member(members, "format"), hadoop);
    double[] sides =
        sides(StoredArray.read(member(members, "shape"), hadoop, NpyHeader::numbers), hadoop);
    this.data = StoredArray.read(member(members, "data"), hadoop, NpyHeader::numbers);
    this.paired = kind == Kind.COO && members.containsKey("coords");
    this.major =
        StoredArray.read(
            member(members, paired ? "coords" : kind.major), hadoop, NpyHeader::numbers);
    this.minor =
        sharesIndices()
            ? major
            : StoredArray.read(member(members, kind.minor), hadoop, NpyHeader::numbers);
    if (sides[1] * data.parts > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    this.rows = (long) sides[0];
    this.cols = (int) sides[1];
    if (!partsAgree()) {
      throw inconsistent();
    }
    this.selection = new Selection(file.name(), List.of(), cols, reading);
    this.missingAllowed = reading.allowsMissing();
    this.everyRow = reading.options().get(ReadOptions.EVERY_ROW);
    this.direct =
        kind == Kind.CSR
            && reading
                .savedPartitions()
                .map(Plan.Partitions::inPlace)
                .orElseGet(() -> !data.isCompressed() || isOneWave(reading));
  }

  /**
   * Each task unpacks all that comes before its own rows. If they run at once, that takes no longer
   * than it does for one task to unpack the whole file for a shuffle.
   */
  private boolean isOneWave(Reading reading) {
    // Asked partitions alone decide, since the cores must then not change the bits.
    int most =
        reading.options().find(ReadOptions.PARTITIONS).isPresent()
            ? USUAL_CORES
            : Capacity.cores(reading.spark());
    return Partitioning.of(reading, List.of(this), 0) <= most;
  }

  private static InputFile member(Map<String, InputFile> members, String name) throws Fault {
    InputFile member = members.get(name);
    if (member == null) {
      throw inconsistent();
    }
    return member;
  }

  /** The name is three bytes, or three wide characters. */
  private static Kind kind(InputFile member, Configuration hadoop) throws IOException {
    try (DataInputStream in = new DataInputStream(member.openUnpacked(hadoop))) {
      boolean text = NpyHeader.read(in).code().matches("[SU]3");
      String name = new String(in.readNBytes(text ? 3 : 0), StandardCharsets.ISO_8859_1);
      String wide =
          name.indexOf('\0') < 0 ? "" : new String(in.readNBytes(9), StandardCharsets.ISO_8859_1);
      String letters = (name + wide).replace("\0", "").toUpperCase(Locale.ROOT);
      return Arrays.stream(Kind.values())
          .filter(kind -> kind.name().equals(letters))
          .findFirst()
          .orElseThrow(ScipyLayout::inconsistent);
    }
  }

  private static double[] sides(StoredArray shape, Configuration hadoop) throws IOException {
    if (shape.elements() != 2) {
      throw new Fault("the sparse array doesn't have two dimensions.", "Reshape it to two.");
    }
    try (ArrayStream stream = new ArrayStream(shape, hadoop)) {
      double[] sides = {stream.get(0), stream.get(1)};
      if (!(sides[0] >= 1 && sides[0] <= MOST_ROWS && sides[1] >= 1)) {
        throw new Fault(
            "the sparse matrix has no rows or no columns.", "Check the step that wrote it.");
      }
      return sides;
    }
  }

  private boolean partsAgree() {
    int dimensions = kind == Kind.BSR ? 3 : kind == Kind.DIA ? 2 : 1;
    if (data.sides.length != dimensions
        || minor.elements() != (paired ? 2 : 1) * data.rows()
        || (paired && minor.rows() != 2)
        || major.parts + minor.parts != 2) {
      return false;
    }
    return switch (kind) {
      case CSR -> major.elements() == rows + 1;
      case CSC -> major.elements() == cols + 1L;
      case BSR -> (major.elements() - 1) * data.sides[1] == rows;
      case COO, DIA -> major.elements() == minor.elements();
    };
  }

  boolean sharesIndices() {
    return paired || kind == Kind.DIA;
  }

  /** Where a group's major (0) or minor (1) index is in its array. */
  long indexPlace(int axis, long group) {
    return !paired ? group : major.columnMajor ? 2 * group + axis : axis * data.rows() + group;
  }

  @Override
  public OptionalInt checksum() {
    return Stream.of(data, major, minor)
        .distinct()
        .flatMapToInt(array -> array.file.storedChecksum().stream())
        .reduce((a, b) -> a ^ b);
  }

  static Fault inconsistent() {
    return new Fault(
        "the parts of the sparse matrix don't fit together.",
        "Save it again with scipy.sparse.save_npz.");
  }

  List<RowSource> open(Reading reading) {
    if (data.columnMajor && data.sides.length > 1) {
      throw new Fault(
              "its blocks or diagonals are stored in Fortran order.", "Save A.tocsr() instead.")
          .in(file, 0);
    }
    Shape shape =
        new Shape((double) rows, cols * data.parts, (double) data.elements() * data.parts);
    Description description = new Description(file.name(), shape, List.of(), data.parts == 2, 0);
    if (direct) {
      reading.noteRowsInPlace();
    }
    Scan<ScipyLayout> scan = new Scan<>(reading, List.of(this));
    RowSource all =
        direct
            ? new RowSource(
                everyRow ? description : description.with(shape.lessEmptyRows()),
                new RowSource.Keeps(true, everyRow),
                scan.partitions(),
                () -> scan.read(CsrReader::new),
                () -> scan.confirm().map(reports -> rows))
            : EntrySource.of(reading, description, rows, scan, ScipyReader::new, kind == Kind.COO);
    return List.of(selection.applyTo(all, reading.notes()));
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public long units() {
    return data.elements();
  }

  @Override
  public long cutNear(long unit) {
    return data.isCompressed() && !direct ? nearerEnd(unit) : unit;
  }

  @Override
  public double workingBytes() {
    return direct ? 0 : EntryShuffle.ENTRY_BYTES * (double) data.elements() * data.parts;
  }
}
