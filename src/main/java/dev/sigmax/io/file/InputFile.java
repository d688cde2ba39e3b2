package dev.sigmax.io.file;

import dev.sigmax.io.delta.DeltaFile;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.store.Locations;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One file of an input, or one member of an archive, under the name that messages give it. */
public final class InputFile implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int HEAD_BYTES = 1 << 16;

  /** Most codecs read a whole block before they give anything; this is one block's worth. */
  private static final int BLOCK_SAMPLE_BYTES = 1_000_000;

  private final String name;
  private final String location;
  private final long length;
  private final String written;
  private long offset;
  private long checksum = -1;
  private Compression compression = Compression.NONE;
  private double unpackedLength;
  private Encoding encoding = Encoding.BYTES;
  private String firstLine = "";

  private @Nullable DeltaFile delta;
  private @Nullable Window window;

  /** In lower case. */
  private String ownName;

  private boolean chosenByName;

  // Only the driver has these.
  private transient @Nullable FileEnds ends;
  private transient BlockLocation @Nullable [] blocks;

  public InputFile(String name, Path path, long length, String written) {
    this.written = written;
    this.name = name;
    this.ownName = path.getName().toLowerCase(Locale.ROOT);
    this.location = path.toUri().toString();
    this.length = length;
    this.unpackedLength = (double) length;
  }

  /** A live file of a Delta table. */
  public static InputFile of(DeltaFile entry) {
    Path path = new Path(entry.location);
    InputFile file = new InputFile(Locations.shown(path), path, entry.length, entry.stamp);
    file.delta = entry;
    return file;
  }

  public Optional<DeltaFile> delta() {
    return Optional.ofNullable(delta);
  }

  /** A member of this zip archive, as its directory describes it. */
  public InputFile member(ZipArchiveEntry entry, String shownName) {
    InputFile member =
        new InputFile(name + ", " + shownName, path(), entry.getCompressedSize(), written);
    member.ends = ends;
    member.window = window;
    member.offset = entry.getDataOffset();
    member.checksum = entry.getCrc();
    member.compression =
        entry.getMethod() == ZipEntry.STORED ? Compression.NONE : Compression.DEFLATE;
    member.unpackedLength = (double) entry.getSize();
    return member;
  }

  /** A stretch of this file's unpacked bytes as a file, with its CRC-32 or −1. */
  public InputFile part(String shownName, String fileName, long start, long bytes, long crc) {
    InputFile part = new InputFile(shownName, path(), bytes, written);
    part.window = new Window(this, start, bytes, crc);
    part.ownName = fileName.toLowerCase(Locale.ROOT);
    return part;
  }

  /** For a member that the option named, which then names nothing inside it. */
  public InputFile chosenByName() {
    chosenByName = true;
    return this;
  }

  /** The array inside it that the user has named. */
  public Optional<String> wantedArray(Options options) {
    return options.find(ReadOptions.ARRAY).filter(any -> !chosenByName);
  }

  /** Whether only one task should read it. */
  public boolean isSequential() {
    return window != null && window.isSequential();
  }

  /** Checks a member's checksum now. */
  public InputFile verified(Configuration hadoop) throws IOException {
    if (window != null) {
      window.verify(hadoop);
    }
    return this;
  }

  /** Its own name in lower case, less an ending such as .gz. */
  public String plainName() {
    return Compression.ENDING.matcher(ownName).replaceFirst("");
  }

  /** Keeps up to that many bytes of each end for the header's readers, and finds the hosts. */
  public void fetchEnds(Configuration hadoop, int bytes) throws IOException {
    try (FSDataInputStream in = openStored(hadoop)) {
      ends = new FileEnds(in, length, bytes);
    }
    if (!Locations.isLocal(path()) && window == null) {
      blocks = Locations.fileSystem(path(), hadoop).getFileBlockLocations(path(), 0, length);
    }
  }

  /** Once the header has been read. */
  public void forgetEnds() {
    ends = null;
  }

  /** How many of the bytes in a range each host stores. An object store names no real host. */
  public Map<String, Double> bytesByHost(double from, double to) {
    Map<String, Double> bytes = new HashMap<>();
    for (BlockLocation block : blocks == null ? new BlockLocation[0] : blocks) {
      double start = (double) block.getOffset();
      double shared = Math.min(to, start + block.getLength()) - Math.max(from, start);
      for (String host : shared > 0 ? refusing(block::getHosts) : new String[0]) {
        bytes.merge(host, shared, Double::sum);
      }
    }
    bytes.remove("localhost");
    return bytes;
  }

  /**
   * Finds the compression and the encoding, and returns the first bytes as Latin-1: unpacked, and
   * as UTF-8 if they are wider text.
   */
  public String examine(Configuration hadoop) throws IOException {
    try (InputStream in = open(hadoop, 0)) {
      compression = Compression.of(in, ownName);
    }
    try (InputStream in = openUnpacked(hadoop)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      if (in instanceof Decompressor decompressor) {
        in.readNBytes(compression == Compression.GZIP ? 0 : BLOCK_SAMPLE_BYTES);
        unpackedLength = length * decompressor.expansion();
      }
      encoding = Encoding.of(head);
      String text = new String(encoding.toUtf8(head), StandardCharsets.ISO_8859_1);
      firstLine =
          text.substring(0, Math.min(text.length(), 80))
              .replace("\357\273\277", "")
              .lines()
              .findFirst()
              .orElse("")
              .strip();
      return text;
    }
  }

  public String name() {
    return name;
  }

  /** Its start, even if it is skipped, since it may say what the lines below it mean. */
  public String firstLine() {
    return firstLine;
  }

  /** Its place, its size and when it was written. A new password for the place doesn't count. */
  public String stamp() {
    return location.replaceFirst("(?<=://)[^/@]*:[^/@]*@", "") + " " + length + " " + written;
  }

  public Path path() {
    return new Path(URI.create(location));
  }

  /** As stored. */
  public long length() {
    return length;
  }

  /** An estimate, unless {@link #hasKnownLength}. */
  public double unpackedLength() {
    return unpackedLength;
  }

  public boolean hasKnownLength() {
    return compression == Compression.NONE || compression == Compression.DEFLATE;
  }

  /** The CRC-32 of an archive's member that is not packed, and so has no decoder to check it. */
  public OptionalInt storedChecksum() {
    return checksum >= 0 && compression == Compression.NONE
        ? OptionalInt.of((int) checksum)
        : OptionalInt.empty();
  }

  public Compression compression() {
    return compression;
  }

  public Encoding encoding() {
    return encoding;
  }

  public InputStream openUnpacked(Configuration hadoop) throws IOException {
    InputStream raw = open(hadoop, 0);
    return compression == Compression.NONE ? raw : new Decompressor(compression, raw, checksum);
  }

  /** The stored bytes, from a position on. */
  public FSDataInputStream open(Configuration hadoop, long position) throws IOException {
    FileEnds.Opener opener = () -> openStored(hadoop);
    FSDataInputStream in = ends == null ? opener.open() : ends.stream(opener);
    try {
      seek(in, position);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private FSDataInputStream openStored(Configuration hadoop) throws IOException {
    return window == null
        ? Locations.fileSystem(path(), hadoop).open(path(), 1 << 16)
        : window.open(hadoop);
  }

  public void seek(FSDataInputStream in, long position) throws IOException {
    in.seek(offset + position);
  }

  /** Reads a header on the driver. */
  @FunctionalInterface
  public interface HeadReader<T> {
    T read() throws IOException;
  }

  /** Runs the reader, and turns what goes wrong into a refusal that names this file. */
  public <T> T refusing(HeadReader<T> reader) {
    try {
      return reader.read();
    } catch (Fault fault) {
      throw fault.in(name);
    } catch (EOFException e) {
      throw new Fault("the file is cut short inside its header.", "Copy or write it again.")
          .in(name);
    } catch (IOException e) {
      throw Locations.unreadable(name, e);
    }
  }
}
