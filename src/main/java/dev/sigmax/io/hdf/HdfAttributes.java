package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import io.jhdf.FractalHeap;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object's attributes. Only those that are asked for are parsed, so no other can do harm. */
public final class HdfAttributes {
  private static final int HEAP_ID_BYTES = 8;
  private static final int HASH_AT = 13;

  private final HdfStore file;
  private final List<ByteBuffer> inHeader;

  /** Many attributes are kept in a heap, under the hashes of their names. */
  private final List<ByteBuffer> index = new ArrayList<>();

  private @Nullable FractalHeap heap;

  HdfAttributes(HdfObject owner) throws Fault {
    this.file = owner.file;
    this.inHeader = owner.all(HdfObject.Message.ATTRIBUTE);
    for (ByteBuffer info : owner.all(HdfObject.Message.ATTRIBUTE_INFO)) {
      info.position((info.get(1) & 1) == 0 ? 2 : 4);
      long address = file.offset(info);
      if (address != HdfStore.UNDEFINED) {
        heap = new FractalHeap(file.storage, address);
        index.addAll(BTree.records(file, file.offset(info)));
      }
    }
  }

  private Optional<ByteBuffer> find(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    Stream<ByteBuffer> inHeap =
        index.stream()
            .filter(entry -> entry.getInt(HASH_AT) == ChecksumUtils.checksum(bytes))
            .map(
                entry ->
                    Objects.requireNonNull(heap)
                        .getId(entry.slice(0, HEAP_ID_BYTES).order(ByteOrder.LITTLE_ENDIAN)));
    return Stream.concat(inHeader.stream(), inHeap)
        .map(body -> body.slice().order(ByteOrder.LITTLE_ENDIAN))
        .filter(
            body ->
                body.slice(body.get(0) < 3 ? 8 : 9, body.getShort(2) - 1)
                    .equals(ByteBuffer.wrap(bytes)))
        .findFirst();
  }

  public boolean has(String name) {
    return find(name).isPresent();
  }

  /** Its elements; none if it is absent. */
  private List<Object> values(String name) {
    AttributeMessage message =
        find(name).map(body -> new AttributeMessage(body, file.storage, new BitSet())).orElse(null);
    if (message == null || message.getDataBuffer() == null) {
      return List.of();
    }
    Object all =
        DatasetReader.readDataset(
            message.getDataType(),
            message.getDataBuffer(),
            Math.toIntExact(message.getDataSpace().getTotalLength()),
            file.storage);
    return IntStream.range(0, java.lang.reflect.Array.getLength(all))
        .mapToObj(k -> java.lang.reflect.Array.get(all, k))
        .toList();
  }

  /** Empty if it is absent. */
  public String text(String name) {
    return values(name).stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  /** None if it is absent. */
  public double[] numbers(String name) throws Fault {
    try {
      return values(name).stream()
          .mapToDouble(
              value ->
                  value instanceof Number number
                      ? number.doubleValue()
                      : Double.parseDouble(value.toString()))
          .toArray();
    } catch (NumberFormatException e) {
      throw new Fault("its attribute " + name + " is no number.", "Correct it, or remove it.");
    }
  }

  /** Whether it is there, and of a floating-point type. */
  public boolean isReal(String name) {
    return values(name).stream()
        .anyMatch(value -> value instanceof Double || value instanceof Float);
  }
}
