package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.FileChannelView;
import dev.sigmax.io.file.InputFile;
import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;

/**
 * An open HDF5 file. jHDF reads its heaps, links and attributes, but not its datasets: it misplaces
 * chunks, ignores their filter masks, and gives up a whole group for one object that it can't read.
 */
public final class HdfStore implements Closeable {
  static final long UNDEFINED = -1;

  /** Of a superblock of version 3: its place, and the bits that say that a writer has the file. */
  private static final int FLAGS_AT = 11;

  private static final int BEING_WRITTEN = 0b101;

  final HdfBackingStorage storage;

  public HdfStore(InputFile file, Configuration hadoop) throws IOException {
    Fault.requireUncompressed(file);
    FileChannelView channel = new FileChannelView(file, hadoop);
    try {
      this.storage = new HdfFile(channel, URI.create("file:/it")).getHdfBackingStorage();
      if (storage.getSuperblock() instanceof Superblock.SuperblockV0V1 old
          && old.getDriverInformationBlockAddress() != UNDEFINED) {
        throw unsupported("a driver that splits it into several files");
      }
      if (storage.getSuperblock().getEndOfFileAddress() > file.length()) {
        throw new Fault("the file is cut short.", "Copy or write it again.");
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  public HdfObject root() throws Fault {
    Superblock top = storage.getSuperblock();
    return new HdfObject(
        this,
        top instanceof Superblock.SuperblockV0V1 old
            ? new SymbolTableEntry(
                    storage, old.getRootGroupSymbolTableAddress() - old.getBaseAddressByte())
                .getObjectHeaderAddress()
            : ((Superblock.SuperblockV2V3) top).getRootGroupObjectHeaderAddress());
  }

  /** Whether its writer is at work, or has died. Only the 1.10 layout tells. */
  public boolean isBeingWritten() throws Fault {
    return storage.getSuperblock().getVersionOfSuperblock() == 3
        && (read(FLAGS_AT, 1).get() & BEING_WRITTEN) != 0;
  }

  static Fault unsupported(String feature) {
    return Fault.unsupported(
        feature, "Copy the matrix into a plain dataset of a new file, or save it as .npy.");
  }

  static Fault damaged(String part) {
    return new Fault("the file is damaged, in " + part + ".", "Copy or write it again.");
  }

  long size() {
    return storage.size() - storage.getUserBlockSize();
  }

  ByteBuffer read(long address, long bytes) throws Fault {
    if (address < 0 || bytes < 0 || bytes > size() - address) {
      throw new Fault("it promises more than the file holds.", "Copy or write it again.");
    }
    return storage.readBufferFromAddress(address, Math.toIntExact(bytes));
  }

  /** That many bytes, which start with the signature and have a checksum after them. */
  ByteBuffer readChecked(long address, long bytes, String signature) throws Fault {
    ByteBuffer all = read(address, bytes + Integer.BYTES);
    int end = (int) bytes;
    byte[] summed = new byte[end];
    all.get(0, summed);
    if (!StandardCharsets.ISO_8859_1
            .decode(all.slice(0, signature.length()))
            .toString()
            .equals(signature)
        || ChecksumUtils.checksum(summed) != all.getInt(end)) {
      throw damaged("a header or an index");
    }
    return all.limit(end).position(signature.length());
  }

  int offsetBytes() {
    return storage.getSizeOfOffsets();
  }

  int lengthBytes() {
    return storage.getSizeOfLengths();
  }

  long offset(ByteBuffer bytes) {
    return orUndefined(bytes, offsetBytes());
  }

  long length(ByteBuffer bytes) {
    return orUndefined(bytes, lengthBytes());
  }

  private static long orUndefined(ByteBuffer bytes, int size) {
    long value = unsigned(bytes, size);
    return value == -1L >>> (Long.SIZE - Byte.SIZE * size) ? UNDEFINED : value;
  }

  static long unsigned(ByteBuffer bytes, int size) {
    long value = 0;
    for (int k = 0; k < size; k++) {
      value |= (bytes.get() & 0xFFL) << (Byte.SIZE * k);
    }
    return value;
  }

  static int small(ByteBuffer bytes, int size) {
    return Math.toIntExact(unsigned(bytes, size));
  }

  /** The next bytes as a buffer of their own. */
  static ByteBuffer take(ByteBuffer bytes, int count) {
    ByteBuffer some = bytes.slice(bytes.position(), count).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + count);
    return some;
  }

  @Override
  public void close() {
    storage.close();
  }
}
