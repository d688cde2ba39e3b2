package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A group, a dataset or a named type: the messages of its header, which are parsed on demand. */
public final class HdfObject {
  /** The kinds of message that bear on reading, by their numbers in the specification. */
  enum Message {
    DATASPACE(1),
    LINK_INFO(2),
    DATATYPE(3),
    OLD_FILL_VALUE(4),
    FILL_VALUE(5),
    LINK(6),
    EXTERNAL_FILES(7),
    LAYOUT(8),
    FILTERS(11),
    ATTRIBUTE(12),
    CONTINUATION(16),
    SYMBOL_TABLE(17),
    ATTRIBUTE_INFO(21);

    private final int code;

    Message(int code) {
      this.code = code;
    }
  }

  /** The others up to here hold comments, times and the like. */
  private static final int LAST_KNOWN_CODE = 24;

  private static final int SHARED = 1 << 1;
  private static final int MUST_BE_UNDERSTOOD = 1 << 7;
  private static final int MOST_MESSAGES = 1 << 20;

  private record Stored(int code, int flags, ByteBuffer body) {}

  /** The same for every link to it. */
  public final long address;

  final HdfStore file;
  private final List<Stored> messages = new ArrayList<>();
  private @Nullable HdfAttributes attributes;

  public HdfObject(HdfStore file, long address) throws Fault {
    this.file = file;
    this.address = address;
    ByteBuffer start = file.read(address, 16);
    boolean old = start.get(0) == 1;
    int flags = old ? 0 : start.get(5);
    addMessages(old ? file.read(address + 16, start.getInt(8)) : firstBlock(flags), old, flags);
    for (int k = 0; k < messages.size(); k++) {
      if (messages.get(k).code == Message.CONTINUATION.code) {
        ByteBuffer body = messages.get(k).body;
        long place = file.offset(body);
        long bytes = file.length(body);
        addMessages(
            old ? file.read(place, bytes) : file.readChecked(place, bytes - Integer.BYTES, "OCHK"),
            old,
            flags);
      }
    }
  }

  /** Of version 2. The flags say whether times and limits come before the block's size. */
  private ByteBuffer firstBlock(int flags) throws Fault {
    int before = 6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4);
    int sizeBytes = 1 << (flags & 3);
    long size = HdfStore.unsigned(file.read(address + before, sizeBytes), sizeBytes);
    return file.readChecked(address, before + sizeBytes + size, "OHDR\2")
        .position(before + sizeBytes);
  }

  private void addMessages(ByteBuffer block, boolean old, int headerFlags) throws Fault {
    int padding = old ? 3 : (headerFlags & 4) == 0 ? 0 : 2;
    int codeBytes = old ? 2 : 1;
    while (block.remaining() >= codeBytes + 3 + padding) {
      int code = HdfStore.small(block, codeBytes);
      int size = HdfStore.small(block, 2);
      int flags = HdfStore.small(block, 1);
      HdfStore.take(block, padding);
      if (size > block.remaining() || messages.size() == MOST_MESSAGES) {
        throw HdfStore.damaged("a header");
      }
      messages.add(new Stored(code, flags, HdfStore.take(block, size)));
    }
  }

  boolean has(Message kind) {
    return messages.stream().anyMatch(message -> message.code == kind.code);
  }

  void requireKnownMessages() throws Fault {
    for (Stored message : messages) {
      if (message.code > LAST_KNOWN_CODE && (message.flags & MUST_BE_UNDERSTOOD) != 0) {
        throw HdfStore.unsupported("a header message of the new type " + message.code);
      }
    }
  }

  List<ByteBuffer> all(Message kind) throws Fault {
    List<ByteBuffer> bodies = new ArrayList<>();
    for (Stored message : messages) {
      if (message.code == kind.code) {
        ByteBuffer body = message.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        bodies.add((message.flags & SHARED) == 0 ? body : shared(body, kind));
      }
    }
    return bodies;
  }

  Optional<ByteBuffer> find(Message kind) throws Fault {
    return all(kind).stream().findFirst();
  }

  ByteBuffer get(Message kind) throws Fault {
    return find(kind).orElseThrow(() -> HdfStore.damaged("a header"));
  }

  /** A named type keeps the message in its own header. */
  private ByteBuffer shared(ByteBuffer pointer, Message kind) throws Fault {
    int version = pointer.get();
    if (pointer.get() == 1 && version == 3) {
      throw HdfStore.unsupported("a table of shared header messages");
    }
    HdfStore.take(pointer, version == 1 ? 6 + file.lengthBytes() : 0);
    return new HdfObject(file, file.offset(pointer)).get(kind);
  }

  public boolean isDataset() {
    return has(Message.LAYOUT);
  }

  public HdfAttributes attributes() throws Fault {
    attributes = attributes == null ? new HdfAttributes(this) : attributes;
    return attributes;
  }
}
