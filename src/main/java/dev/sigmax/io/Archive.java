package dev.sigmax.io;

import dev.sigmax.io.array.NpzFormat;
import dev.sigmax.io.file.Choice;
import dev.sigmax.io.file.Compression;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.file.ZipMembers;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.input.CountingInputStream;
import org.apache.hadoop.conf.Configuration;

/**
 * A zip or a tar file with a matrix in it. Members are read where they lie, and never unpacked to
 * disk.
 */
final class Archive {
  /** The names of files that hold several arrays. */
  static final String NAMED_FOR_ARRAYS = "(?s).*\\.(npz|mat|h5|hdf5|h5ad|safetensors)";

  private static final Pattern TAR = Pattern.compile("(?s).{257}ustar");
  private static final Pattern HIDDEN =
      Pattern.compile("(?s)(.*/)?(__MACOSX/.*|\\.[^./][^/]*|_SUCCESS)");
  private static final Pattern NO_MATRIX =
      Pattern.compile(
          "(?is)(.*/)?((readme|licen[cs]e|copying|meta\\.|ent\\.)[^/]*|[^/]*(\\.(md|pdf|html?)|(barcodes|features|genes)\\.tsv(\\.gz)?))");

  /** SuiteSparse keeps right-hand sides and coordinates beside NAME/NAME.mtx. */
  private static final Pattern CHIEF = Pattern.compile("(?:.*/)?([^/]+)/\\1\\.mtx");

  private final InputFile file;
  final Map<String, InputFile> members = new LinkedHashMap<>();

  private Archive(InputFile file) {
    this.file = file;
  }

  /** Nothing for any other file, and for NumPy's own archives. */
  static Optional<Archive> of(InputFile file, String head, Configuration hadoop)
      throws IOException {
    Archive archive = new Archive(file);
    if (TAR.matcher(head).lookingAt()) {
      archive.listTar(hadoop);
      return Optional.of(archive);
    }
    if (!head.startsWith(NpzFormat.MAGIC) || file.compression() != Compression.NONE) {
      return Optional.empty();
    }
    Map<String, ZipArchiveEntry> entries =
        ZipMembers.of(file, hadoop, name -> !HIDDEN.matcher(name).matches());
    entries.forEach(
        (name, entry) ->
            archive.add(file.member(entry, name), name, 0, entry.getSize(), entry.getCrc()));
    return Optional.of(archive)
        .filter(any -> entries.keySet().stream().noneMatch(name -> name.endsWith(".npy")));
  }

  private void add(InputFile whole, String name, long start, long bytes, long checksum) {
    if (bytes > 0) {
      members.put(
          name.replaceFirst("^\\./", ""),
          whole.part(file.name() + ", member " + Text.quote(name), name, start, bytes, checksum));
    }
  }

  @SuppressWarnings("deprecation") // Spark 3.5 has older versions of both libraries.
  private void listTar(Configuration hadoop) throws IOException {
    try (CountingInputStream counted = new CountingInputStream(file.openUnpacked(hadoop))) {
      TarArchiveInputStream tar = new TarArchiveInputStream(counted);
      long end = 0;
      for (TarArchiveEntry entry = tar.getNextTarEntry();
          entry != null;
          entry = tar.getNextTarEntry()) {
        if (entry.isSparse() || members.size() == Limits.NAMED_PARTS) {
          throw new Fault(
              "the archive has sparse files, or over 100,000 files.",
              "Unpack it, and name the matrix in it.");
        }
        if (!entry.isCheckSumOK()) {
          throw Fault.damagedArchive();
        }
        end = counted.getByteCount() + entry.getSize();
        if (!entry.isDirectory() && !HIDDEN.matcher(entry.getName()).matches()) {
          add(file, entry.getName(), counted.getByteCount(), entry.getSize(), -1);
        }
      }
      // A decoder checks its sum only at the very end, and a whole archive ends in a block of
      // zeros.
      requireZeros(counted);
      if (Math.min(counted.getByteCount(), Limits.room(file)) < end + 512) {
        throw Fault.damagedArchive();
      }
    } catch (Fault fault) {
      throw fault;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw Fault.damagedArchive();
    }
  }

  private static void requireZeros(InputStream rest) throws IOException {
    byte[] piece = new byte[1 << 13];
    for (int count = rest.read(piece); count >= 0; count = rest.read(piece)) {
      if (IntStream.range(0, count).anyMatch(at -> piece[at] != 0)) {
        throw Fault.joined("tar archives");
      }
    }
  }

  /** The members that may be matrices. */
  List<String> likely() {
    return members.keySet().stream().filter(name -> !NO_MATRIX.matcher(name).matches()).toList();
  }

  /** Where no member has the wanted name, that may be of an array inside the only one. */
  InputFile choose(Optional<String> wanted, Consumer<Text> notices) {
    List<String> named =
        members.keySet().stream()
            .filter(name -> wanted.filter(own -> ("/" + name).endsWith("/" + own)).isPresent())
            .toList();
    if (named.size() == 1 || wanted.filter(members::containsKey).isPresent()) {
      return Objects.requireNonNull(
              members.get(wanted.filter(members::containsKey).orElse(named.get(0))))
          .chosenByName();
    }
    List<String> chief = likely().stream().filter(CHIEF.asMatchPredicate()).toList();
    List<String> likely = chief.size() == 1 ? chief : likely();
    boolean holdsArrays = likely.size() == 1 && likely.get(0).matches(NAMED_FOR_ARRAYS);
    String name = Choice.among(file, wanted.filter(any -> !holdsArrays), members.keySet(), likely);
    if (members.size() > 1) {
      notices.accept(
          Text.of(
              "of its %s members, %s was read. To choose another, use {array}.",
              members.size(), Text.quote(name)));
    }
    return Objects.requireNonNull(members.get(name));
  }
}
