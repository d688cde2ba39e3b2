package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.LinkMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A name in a group.
 *
 * @param address of the object, for a hard link
 * @param target the path of the object, for a soft link
 */
public record HdfLink(String name, long address, String target) {
  private static final int SOFT_ENTRY = 2;

  /** Those of a group, in the order of their names. Any other object has none. */
  public static SortedMap<String, HdfLink> in(HdfObject group) throws Fault {
    HdfStore file = group.file;
    List<HdfLink> links = new ArrayList<>();
    for (ByteBuffer table : group.all(HdfObject.Message.SYMBOL_TABLE)) {
      addSymbols(file, file.offset(table), file.offset(table), links);
    }
    List<ByteBuffer> messages = group.all(HdfObject.Message.LINK);
    for (ByteBuffer info : group.all(HdfObject.Message.LINK_INFO)) {
      info.position((info.get(1) & 1) == 0 ? 2 : 10);
      long address = file.offset(info);
      if (address != HdfStore.UNDEFINED) {
        FractalHeap heap = new FractalHeap(file.storage, address);
        for (ByteBuffer entry : BTree.records(file, file.offset(info))) {
          entry.getInt();
          messages.add(heap.getId(HdfStore.take(entry, entry.remaining())));
        }
      }
    }
    messages.forEach(
        body -> links.add(of(LinkMessage.fromBuffer(body, file.storage.getSuperblock()))));
    SortedMap<String, HdfLink> byName = new TreeMap<>();
    links.forEach(link -> byName.put(link.name, link));
    return byName;
  }

  private static HdfLink of(LinkMessage link) {
    return new HdfLink(
        link.getLinkName(),
        link.getLinkType() == LinkMessage.LinkType.HARD
            ? link.getHardLinkAddress()
            : HdfStore.UNDEFINED,
        link.getLinkType() == LinkMessage.LinkType.SOFT ? link.getSoftLink() : "");
  }

  private static void addSymbols(HdfStore file, long tree, long heap, List<HdfLink> links) {
    ByteBuffer names = new LocalHeap(file.storage, heap).getDataBuffer();
    for (long node : BTreeV1.createGroupBTree(file.storage, tree).getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(file.storage, node).getSymbolTableEntries()) {
        boolean soft = entry.getCacheType() == SOFT_ENTRY;
        links.add(
            new HdfLink(
                textAt(names, entry.getLinkNameOffset()),
                soft ? HdfStore.UNDEFINED : entry.getObjectHeaderAddress(),
                soft ? textAt(names, entry.getLinkValueOffset()) : ""));
      }
    }
  }

  private static String textAt(ByteBuffer heap, int start) {
    int end = start;
    while (heap.get(end) != 0) {
      end++;
    }
    return StandardCharsets.UTF_8.decode(heap.slice(start, end - start)).toString();
  }

  public boolean isHard() {
    return address != HdfStore.UNDEFINED;
  }

  /** Its object. Nothing for a link that leads nowhere, or to another file. */
  public Optional<HdfObject> from(HdfObject group) throws Fault {
    return from(group, 0);
  }

  private Optional<HdfObject> from(HdfObject group, int hops) throws Fault {
    if (isHard()) {
      return Optional.of(new HdfObject(group.file, address));
    }
    Optional<HdfObject> place =
        target.isEmpty() || hops > Limits.DEPTH
            ? Optional.empty()
            : Optional.of(target.startsWith("/") ? group.file.root() : group);
    for (String step : target.split("/", -1)) {
      if (place.isPresent() && !step.isEmpty() && !step.equals(".")) {
        HdfLink next = in(place.get()).get(step);
        place = next == null ? Optional.empty() : next.from(place.get(), hops + 1);
      }
    }
    return place;
  }
}
