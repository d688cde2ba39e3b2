package dev.sigmax.io.scan;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.rdd.Hosts;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.Path;

/**
 * The size and a checksum of the driver's copy of a {@code file:} path. Each host opens its own
 * file under that path, and tasks that read different ones would make a matrix that is nowhere.
 * Times are not compared, since copying changes them.
 */
final class DriverCopy implements Serializable {
  private static final long serialVersionUID = 1;

  /** Files that have no more than this together are compared byte for byte. */
  private static final long WHOLE_BYTES = 1 << 24;

  private static final int SAMPLES = 64;
  private static final int SAMPLE_BYTES = 1 << 12;

  private final String path;
  private final boolean whole;
  private final long length;
  private final long checksum;

  private DriverCopy(String path, boolean whole, long length, long checksum) {
    this.path = path;
    this.whole = whole;
    this.length = length;
    this.checksum = checksum;
  }

  /** For those of the files that are local, by their paths. */
  static Map<Path, DriverCopy> of(List<InputFile> files) {
    Map<Path, InputFile> local = new HashMap<>();
    files.stream()
        .filter(file -> Locations.isLocal(file.path()))
        .forEach(file -> local.putIfAbsent(file.path(), file));
    boolean whole =
        local.keySet().stream().mapToLong(path -> Locations.local(path).toFile().length()).sum()
            <= WHOLE_BYTES;
    return local.values().parallelStream()
        .collect(
            Collectors.toMap(
                InputFile::path,
                file -> file.refusing(() -> read(Locations.local(file.path()).toString(), whole))));
  }

  /** The samples are evenly spaced, and include both ends. */
  private static DriverCopy read(String path, boolean whole) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path, "r")) {
      long length = file.length();
      CRC32C sum = new CRC32C();
      byte[] bytes = new byte[SAMPLES * SAMPLE_BYTES];
      if (length <= (whole ? WHOLE_BYTES : bytes.length)) {
        for (int count = file.read(bytes); count > 0; count = file.read(bytes)) {
          sum.update(bytes, 0, count);
        }
      } else {
        for (int sample = 0; sample < SAMPLES; sample++) {
          file.seek((length - SAMPLE_BYTES) * sample / (SAMPLES - 1));
          file.readFully(bytes, sample * SAMPLE_BYTES, SAMPLE_BYTES);
        }
        sum.update(bytes);
      }
      return new DriverCopy(path, whole, length, sum.getValue());
    }
  }

  /** In a task. */
  void requireSameHere() throws IOException {
    DriverCopy here = read(path, whole);
    if (here.length != length || here.checksum != checksum) {
      throw new Fault(
          "the copy on host %s is not the driver's: it has %s."
              .formatted(
                  Hosts.own(),
                  here.length == length
                      ? "the same size, but other bytes"
                      : here.length + " bytes, not " + length),
          "Give every host the same copy, or put it on a file system that all of them share.");
    }
  }
}
