package dev.sigmax.io.arrow;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FooterNotes;
import dev.sigmax.io.frame.FrameFile;
import dev.sigmax.io.frame.Records;
import dev.sigmax.message.Text;
import dev.sigmax.source.Notes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * The batches of an Arrow file, as its footer lists them; or of a stream, from message to message.
 */
final class ArrowFile extends FrameFile {
  private static final long serialVersionUID = 1;
  private static final String END = "ARROW1";

  /** Between the last batch and the footer there is only the mark of the end, and padding. */
  private static final int MOST_GAP_BYTES = 72;

  final long[] batchStarts;
  final long[] dictionaryStarts;

  /** Only in a stream may a dictionary change between batches. */
  final boolean isStream;

  final HashMap<String, ArrowColumn> columns = new HashMap<>();
  private final transient Map<String, String> extensions = new HashMap<>();

  ArrowFile(InputFile file, Configuration hadoop) throws IOException {
    super(file);
    Messages found = new Messages();
    try (FSDataInputStream in = file.open(hadoop, 0)) {
      this.isStream = !textAt(in, 0, ArrowFormat.MAGIC.length()).equals(ArrowFormat.MAGIC);
      addFields(isStream ? walk(in, found) : followFooter(in, found), found.version);
    }
    this.batchStarts = found.batches.build().toArray();
    this.dictionaryStarts = found.dictionaries.build().toArray();
    setGroups(found.rows.build());
  }

  private static final class Messages {
    private final LongStream.Builder batches = LongStream.builder();
    private final LongStream.Builder dictionaries = LongStream.builder();
    private final LongStream.Builder rows = LongStream.builder();
    private long end;
    private short version;

    void add(long place, ArrowMessage message) throws Fault {
      switch (message.head().headerType()) {
        case MessageHeader.RecordBatch -> {
          batches.add(place);
          rows.add(((RecordBatch) message.head().header(new RecordBatch())).length());
        }
        case MessageHeader.DictionaryBatch -> dictionaries.add(place);
        case MessageHeader.Schema -> throw Fault.joined("Arrow streams");
        default ->
            throw Fault.unsupported("Arrow's messages for tensors", "Save the tensor as .npy.");
      }
      version = message.head().version();
      end = Math.max(end, message.end());
    }
  }

  private String textAt(FSDataInputStream in, long place, int count) throws IOException {
    return new String(
        ArrowMessage.read(in, place, count, file().length()).array(), StandardCharsets.ISO_8859_1);
  }

  private Schema walk(FSDataInputStream in, Messages found) throws IOException {
    long size = file().length();
    ArrowMessage first = ArrowMessage.at(in, 0, size).orElseThrow(ArrowMessage::damaged);
    if (first.head().headerType() != MessageHeader.Schema) {
      found.add(0, first);
      throw ArrowMessage.damaged();
    }
    found.end = first.end();
    for (Optional<ArrowMessage> next = ArrowMessage.at(in, found.end, size);
        next.isPresent();
        next = ArrowMessage.at(in, found.end, size)) {
      found.add(found.end, next.get());
    }
    if (size - found.end > MOST_GAP_BYTES) {
      throw Fault.joined("Arrow streams");
    }
    return (Schema) first.head().header(new Schema());
  }

  private Schema followFooter(FSDataInputStream in, Messages found) throws IOException {
    long size = file().length();
    long tail = size - END.length() - Integer.BYTES;
    if (!textAt(in, size - END.length(), END.length()).equals(END)) {
      throw ArrowMessage.damaged();
    }
    int length = ArrowMessage.read(in, tail, Integer.BYTES, size).getInt();
    Footer footer = Footer.getRootAsFooter(ArrowMessage.readHead(in, tail - length, length, size));
    List<Block> blocks =
        Stream.concat(
                IntStream.range(0, footer.dictionariesLength()).mapToObj(footer::dictionaries),
                IntStream.range(0, footer.recordBatchesLength()).mapToObj(footer::recordBatches))
            .toList();
    // The offsets of a file that follows another lead into that other.
    if (blocks.stream()
            .mapToLong(block -> block.offset() + block.metaDataLength() + block.bodyLength())
            .max()
            .orElse(tail)
        < tail - length - MOST_GAP_BYTES) {
      throw Fault.joined("Arrow files");
    }
    for (Block block : blocks) {
      found.add(
          block.offset(),
          ArrowMessage.at(in, block.offset(), size).orElseThrow(ArrowMessage::damaged));
    }
    return footer.schema();
  }

  private void addFields(Schema schema, short version) throws Fault {
    if (schema.endianness() != Endianness.Little) {
      throw Fault.unsupported("big-endian numbers", "Write it as Parquet.");
    }
    Map<String, String> bookkeeping =
        FooterNotes.bookkeeping(
            Map.of(
                "pandas",
                ArrowMessage.notes(schema.customMetadataLength(), schema::customMetadata)
                    .getOrDefault("pandas", "")));
    Set<String> names = new HashSet<>();
    ArrowTypes.Place place = new ArrowTypes.Place(version);
    for (int k = 0; k < schema.fieldsLength(); k++) {
      var stored = schema.fields(k);
      String name = Objects.requireNonNullElse(stored.name(), "");
      String extension =
          ArrowMessage.notes(stored.customMetadataLength(), stored::customMetadata)
              .getOrDefault("ARROW:extension:name", "");
      ArrowColumn column =
          ArrowColumn.of(stored, place)
              .filter(any -> !extension.equals("arrow.bool8"))
              .orElse(null);
      place.pass(stored);
      Field field =
          new Field(
              name,
              column == null
                  ? Field.Kind.OTHER
                  : column.isList() ? Field.Kind.LIST : Field.Kind.NUMBER);
      field.bookkeeping =
          extension.equals("pandas.period")
              ? Field.TIMES
              : bookkeeping.getOrDefault(name, field.bookkeeping);
      field.unread =
          column == null && !extension.equals("arrow.bool8")
              ? ArrowTypes.unread(name, stored)
              : null;
      if (!names.add(name)) {
        throw new Fault("two columns are named " + Text.quote(name) + ".", "Rename one.");
      }
      if (!extension.matches("|.*tensor.*")) {
        extensions.put(name, extension);
      }
      if (column != null) {
        columns.put(name, column);
      }
      fields.add(field);
    }
  }

  @Override
  protected void warn(List<Field> used, Notes notes) {
    used.stream()
        .filter(field -> extensions.containsKey(field.name))
        .forEach(
            field ->
                notes.warn(
                    file().name(),
                    "column %s has the extension type %s, and was read as the numbers that store"
                        + " it. If that is wrong, use {drop}.",
                    Text.quote(field.name),
                    Text.quote(extensions.getOrDefault(field.name, ""))));
  }

  @Override
  public Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
      throws IOException {
    return new ArrowRecords(this, file().open(hadoop, 0), wanted, firstGroup, endGroup);
  }
}
