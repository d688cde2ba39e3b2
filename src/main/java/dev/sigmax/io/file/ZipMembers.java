package dev.sigmax.io.file;

import dev.sigmax.message.Sizes;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;

/** Reads the directory of a zip archive on any Hadoop file system. */
public final class ZipMembers {
  private ZipMembers() {}

  /** The files whose names pass the test, by those names. */
  @SuppressWarnings("deprecation") // Spark 3.5's Commons Compress has no builders.
  public static Map<String, ZipArchiveEntry> of(
      InputFile file, Configuration hadoop, Predicate<String> wanted) throws IOException {
    Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();
    // The library takes about ten times the directory's size.
    try (FileChannelView channel = new FileChannelView(file, hadoop, (long) Sizes.heap() / 32)) {
      try (ZipFile zip = new ZipFile(channel)) {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
          if (!entry.isDirectory() && !entry.isUnixSymlink() && wanted.test(entry.getName())) {
            check(entry, file);
            members.put(entry.getName(), entry);
          }
        }
      } catch (Fault fault) {
        throw fault;
      } catch (IOException | RuntimeException e) {
        throw channel.isSpent()
            ? new Fault(
                "the archive has too many members for the heap.",
                "Unpack it, or raise {driver-memory}.")
            : Fault.damagedArchive();
      }
    }
    return members;
  }

  private static void check(ZipArchiveEntry entry, InputFile file) throws Fault {
    boolean stored = entry.getMethod() == ZipArchiveEntry.STORED;
    if (entry.getGeneralPurposeBit().usesEncryption()
        || !(stored || entry.getMethod() == ZipArchiveEntry.DEFLATED)) {
      throw new Fault(
          "the archive is encrypted, or packed with another method than deflate.",
          "Unpack it, or save it with numpy.savez.");
    }
    long packed = entry.getCompressedSize();
    if (packed > file.length() - entry.getDataOffset()
        || entry.getSize() > packed * (stored ? 1 : Limits.DEFLATE_EXPANSION)) {
      throw Fault.damagedArchive();
    }
  }
}
