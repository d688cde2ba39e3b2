package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;

/**
 * Reads the fixed and the extensible array, in which the 1.10 layout indexes chunks. A long block
 * of entries is cut into pages, of which a bitmap marks those that have been written.
 */
final class ChunkArrays {
  /** Is given each entry that is stored, with its place in the array. */
  @FunctionalInterface
  interface Receiver {
    void take(long place, ByteBuffer entry);
  }

  private final HdfStore file;
  private final Receiver receiver;
  private final int entryBytes;
  private final long pageEntries;

  /** A block's signature, version, client, and the address of its array. */
  private final int prefixBytes;

  private ChunkArrays(HdfStore file, Receiver receiver, int entryBytes, int pageBits) {
    this.file = file;
    this.receiver = receiver;
    this.entryBytes = entryBytes;
    this.pageEntries = 1L << pageBits;
    this.prefixBytes = 6 + file.offsetBytes();
  }

  static void readFixed(HdfStore file, long address, Receiver receiver) throws Fault {
    ByteBuffer header =
        file.readChecked(address, 8L + file.lengthBytes() + file.offsetBytes(), "FAHD\0")
            .position(6);
    ChunkArrays array = new ChunkArrays(file, receiver, HdfStore.small(header, 1), header.get());
    long count = file.length(header);
    long block = file.offset(header);
    if (block == HdfStore.UNDEFINED) {
      return;
    }
    long pages = array.pages(count);
    long bytes = array.prefixBytes + (pages == 0 ? count * array.entryBytes : (pages + 7) / 8);
    ByteBuffer body = file.readChecked(block, bytes, "FADB\0").position(array.prefixBytes);
    if (pages == 0) {
      array.give(body, 0, count);
    } else {
      array.readPages(block + bytes + Integer.BYTES, 0, count, body.slice(), 0);
    }
  }

  /**
   * After the index block's own entries come super blocks. Number u has 2^⌊u/2⌋ data blocks, each
   * 2^⌈u/2⌉ times the least size. The index block points to the data blocks of the first few
   * itself.
   */
  static void readExtensible(HdfStore file, long address, Receiver receiver) throws Fault {
    int statistics = 6 * file.lengthBytes();
    ByteBuffer header =
        file.readChecked(address, 12L + statistics + file.offsetBytes(), "EAHD\0").position(6);
    int entryBytes = HdfStore.small(header, 1);
    int placeBits = HdfStore.small(header, 1);
    int own = HdfStore.small(header, 1);
    int leastEntries = HdfStore.small(header, 1);
    int leastPointers = HdfStore.small(header, 1);
    ChunkArrays array = new ChunkArrays(file, receiver, entryBytes, header.get());
    long indexBlock = file.offset(header.position(header.position() + statistics));
    if (indexBlock == HdfStore.UNDEFINED) {
      return;
    }
    int supers = 1 + placeBits - Integer.numberOfTrailingZeros(leastEntries);
    int inlined = 2 * Integer.numberOfTrailingZeros(leastPointers);
    long pointers = 2L * (leastPointers - 1) + supers - inlined;
    ByteBuffer index =
        file.readChecked(
                indexBlock,
                array.prefixBytes + (long) own * entryBytes + pointers * file.offsetBytes(),
                "EAIB\0")
            .position(array.prefixBytes);
    array.give(index, 0, own);
    int headBytes = array.prefixBytes + (placeBits + 7) / 8;
    long first = own;
    for (int u = 0; u < supers; u++) {
      long blocks = 1L << (u / 2);
      long entries = (long) leastEntries << ((u + 1) / 2);
      long bitmapBytes = blocks * ((array.pages(entries) + 7) / 8);
      long place = u < inlined ? indexBlock : file.offset(index);
      if (place != HdfStore.UNDEFINED) {
        ByteBuffer body =
            u < inlined
                ? index
                : file.readChecked(
                        place, headBytes + bitmapBytes + blocks * file.offsetBytes(), "EASB\0")
                    .position(headBytes);
        ByteBuffer bitmap = HdfStore.take(body, Math.toIntExact(bitmapBytes));
        for (long k = 0; k < blocks; k++) {
          array.readDataBlock(
              file.offset(body), headBytes, first + k * entries, entries, bitmap, k);
        }
      }
      first += blocks * entries;
    }
  }

  private void readDataBlock(
      long address, int headBytes, long first, long count, ByteBuffer bitmap, long number)
      throws Fault {
    if (address != HdfStore.UNDEFINED && pages(count) == 0) {
      give(
          file.readChecked(address, headBytes + count * entryBytes, "EADB\0").position(headBytes),
          first,
          count);
    } else if (address != HdfStore.UNDEFINED) {
      readPages(address + headBytes + Integer.BYTES, first, count, bitmap, number * pages(count));
    }
  }

  private long pages(long count) {
    return count > pageEntries ? (count + pageEntries - 1) / pageEntries : 0;
  }

  private void readPages(long address, long first, long count, ByteBuffer bitmap, long firstBit)
      throws Fault {
    for (long page = 0; page < pages(count); page++) {
      long bit = firstBit + page;
      long entries = Math.min(pageEntries, count - page * pageEntries);
      if ((bitmap.get((int) (bit / 8)) & (0x80 >> (int) (bit % 8))) != 0) {
        long place = address + page * (pageEntries * entryBytes + Integer.BYTES);
        give(
            file.readChecked(place, entries * entryBytes, ""), first + page * pageEntries, entries);
      }
    }
  }

  private void give(ByteBuffer entries, long first, long count) {
    for (long k = 0; k < count; k++) {
      receiver.take(first + k, HdfStore.take(entries, entryBytes));
    }
  }
}
