package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Lists the records of a B-tree of version 2. jHDF guesses the pointers' sizes in a deep one. */
final class BTree {
  /** A node's signature, version and type; and those with its checksum. */
  private static final int PREFIX_BYTES = 6;

  private static final int OVERHEAD_BYTES = 10;
  private static final int MOST_DEPTH = 8;

  private final HdfStore file;
  private final int recordBytes;

  /** In a pointer: the size of the child's count, and by its depth that of its subtree's. */
  private final int countBytes;

  private final int[] totalBytes = new int[MOST_DEPTH + 1];
  private final List<ByteBuffer> records = new ArrayList<>();

  private BTree(HdfStore file, int nodeBytes, int recordBytes) {
    this.file = file;
    this.recordBytes = recordBytes;
    double most = Math.floorDiv(nodeBytes - OVERHEAD_BYTES, recordBytes);
    this.countBytes = bytesFor(most);
    for (int depth = 1; depth <= MOST_DEPTH; depth++) {
      int own =
          (nodeBytes - OVERHEAD_BYTES - pointerBytes(depth)) / (recordBytes + pointerBytes(depth));
      most = (own + 1) * most + own;
      totalBytes[depth] = bytesFor(most);
    }
  }

  static List<ByteBuffer> records(HdfStore file, long address) throws Fault {
    ByteBuffer header =
        file.readChecked(address, 18L + file.offsetBytes() + file.lengthBytes(), "BTHD\0");
    header.get();
    BTree tree = new BTree(file, header.getInt(), HdfStore.small(header, 2));
    int depth = HdfStore.small(header, 2);
    header.getShort();
    long root = file.offset(header);
    if (root != HdfStore.UNDEFINED) {
      tree.add(root, HdfStore.small(header, 2), depth);
    }
    return tree.records;
  }

  private static int bytesFor(double count) {
    return Math.getExponent(count) / Byte.SIZE + 1;
  }

  private int pointerBytes(int depth) {
    return depth == 0 ? 0 : file.offsetBytes() + countBytes + totalBytes[depth - 1];
  }

  private void add(long address, int count, int depth) throws Fault {
    if (depth > MOST_DEPTH || records.size() > file.size() / recordBytes) {
      throw HdfStore.damaged("an index");
    }
    ByteBuffer node =
        file.readChecked(
            address,
            PREFIX_BYTES + (long) count * recordBytes + (count + 1L) * pointerBytes(depth),
            depth == 0 ? "BTLF\0" : "BTIN\0");
    node.get();
    for (int k = 0; k < count; k++) {
      records.add(HdfStore.take(node, recordBytes));
    }
    for (int k = 0; depth > 0 && k <= count; k++) {
      ByteBuffer pointer = HdfStore.take(node, pointerBytes(depth));
      add(file.offset(pointer), HdfStore.small(pointer, countBytes), depth - 1);
    }
  }
}
