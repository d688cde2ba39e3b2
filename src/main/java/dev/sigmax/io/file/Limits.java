package dev.sigmax.io.file;

/** The sizes past which an input is refused. Each keeps the refusal within a small heap. */
public final class Limits {
  public static final int LINE_BYTES = 64 << 20;
  public static final int TABLE_COLUMNS = 1 << 21;

  /**
   * Of things that each have a name: members of a tar file or of a JSON row, and objects in HDF5.
   */
  public static final int NAMED_PARTS = 100_000;

  /** Of JSON objects, HDF5 groups and MATLAB structs. */
  public static final int DEPTH = 16;

  /** The sparse product keeps four numbers for each column in one array. */
  public static final int COLUMNS = 500_000_000;

  /** The most that gzip and zip can shrink anything. */
  public static final long DEFLATE_EXPANSION = 1032;

  /** What bzip2 makes of a table of zeros. */
  private static final long EXPANSION = 20_000;

  private static final long FREE_EXPANSION_BYTES = 1L << 30;

  private Limits() {}

  public static Fault tooManyColumns() {
    return new Fault(
        "there are too many columns; the limit is 500 million.",
        "Save the transpose, which has the same norm, or use {format triplets} for ids with gaps.");
  }

  public static Fault tooWide() {
    return new Fault(
        "there are over 2,097,152 numbers in a row.",
        "Save a matrix this wide as .npy or as Matrix Market.");
  }

  public static void checkExpansion(long packedBytes, long unpackedBytes) throws Fault {
    if ((unpackedBytes - FREE_EXPANSION_BYTES) / EXPANSION > packedBytes) {
      throw new Fault(
          "the file expands to over 1 GB and 20,000 times its size.",
          "If that is meant, unpack it first.");
    }
  }

  /** The most bytes that a file can unpack to. */
  public static long room(InputFile file) {
    return switch (file.compression()) {
      case NONE -> file.length();
      case DEFLATE -> (long) file.unpackedLength();
      case GZIP, ZLIB -> file.length() * DEFLATE_EXPANSION;
      default -> unpackedRoom(file.length());
    };
  }

  /** The most that so many bytes may unpack to. */
  public static long unpackedRoom(long packedBytes) {
    return FREE_EXPANSION_BYTES + packedBytes * EXPANSION;
  }
}
