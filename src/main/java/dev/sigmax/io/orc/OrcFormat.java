package dev.sigmax.io.orc;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FrameFile;
import dev.sigmax.io.frame.FrameFormat;
import dev.sigmax.io.frame.LeafRecords;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.frame.Scalars;
import dev.sigmax.io.frame.Unread;
import dev.sigmax.message.Text;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.orc.ColumnStatistics;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;

/** ORC, read in its own library's batches. */
public final class OrcFormat extends FrameFormat {
  private static final List<String> ACID_FIELDS =
      List.of("operation", "originaltransaction", "bucket", "rowid", "currenttransaction", "row");

  @Override
  public String name() {
    return "orc";
  }

  @Override
  public Text help() {
    return Text.of("The same columns as in Parquet.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return startsBinary(head, "ORC") || fileName.endsWith(".orc");
  }

  @Override
  protected FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
    try (Reader reader = reader(file, hadoop)) {
      return new Part(file, reader);
    }
  }

  private static Reader reader(InputFile file, Configuration hadoop) throws IOException {
    // ORC's library opens files itself, so this leads it to the bytes that the driver has kept.
    FileSystem system =
        new FilterFileSystem(Locations.fileSystem(file.path(), hadoop)) {
          @Override
          public FSDataInputStream open(Path path, int bufferSize) throws IOException {
            return file.open(hadoop, 0);
          }
        };
    return OrcFile.createReader(
        file.path(), OrcFile.readerOptions(hadoop).filesystem(system).maxLength(file.length()));
  }

  private static final class Part extends FrameFile {
    private static final long serialVersionUID = 1;

    Part(InputFile file, Reader reader) throws Fault {
      super(file);
      setGroups(reader.getStripes().stream().mapToLong(StripeInformation::getNumberOfRows));
      TypeDescription schema = reader.getSchema();
      if (schema.getCategory() != TypeDescription.Category.STRUCT) {
        throw new Fault("the rows have no named columns.", "Write them as a struct.");
      }
      if (schema.getFieldNames().stream()
          .map(name -> name.toLowerCase(Locale.ROOT))
          .toList()
          .equals(ACID_FIELDS)) {
        throw new Fault(
            "this is a part of a Hive ACID table, and lists changes to rows.",
            "Load the table with Hive's own connector for Spark, and give that DataFrame to"
                + " SpectralNorm.of in the Java API.");
      }
      requirePlain(file, reader);
      ColumnStatistics[] statistics = reader.getStatistics();
      for (int field = 0; field < schema.getChildren().size(); field++) {
        String name = schema.getFieldNames().get(field);
        TypeDescription type = schema.getChildren().get(field);
        fields.add(fieldOf(new String[] {name}, type));
        TypeDescription leaf =
            type.getCategory() == TypeDescription.Category.LIST ? type.getChildren().get(0) : type;
        if (Field.isSparkTime(String.valueOf(leaf.getAttributeValue("spark.sql.catalyst.type")))) {
          fields.get(field).bookkeeping = Field.TIMES;
        }
        if (type.getId() < statistics.length
            && statistics[type.getId()].getNumberOfValues() == 0
            && statistics[type.getId()].hasNull()) {
          allNull.add(name);
        }
      }
    }

    /** Without its key, the library gives an encrypted column's masked copy in silence. */
    private static void requirePlain(InputFile file, Reader reader) throws Fault {
      if (reader.getEncryptionVariants().length > 0) {
        throw Fault.unsupported("encrypted columns", "Read it with {sql} and its keys.");
      }
      var tail = reader.getFileTail();
      long stripes =
          reader.getStripes().stream()
              .mapToLong(stripe -> stripe.getOffset() + stripe.getLength())
              .max()
              .orElse(3);
      long stated =
          stripes
              + tail.getPostscript().getMetadataLength()
              + tail.getPostscript().getFooterLength()
              + tail.getPostscriptLength()
              + 1;
      if (stated < file.length()) {
        throw Fault.joined("ORC files");
      }
    }

    /** It also adds the members of a struct. */
    private Field fieldOf(String[] path, TypeDescription type) {
      Field field = new Field(path, kind(type));
      field.text = leafOf(type) == Unread.Leaf.TEXT;
      if (field.kind == Field.Kind.OTHER) {
        field.unread = Unread.worst(leaves(field.name, type, 0, false));
      }
      for (int k = 0;
          type.getCategory() == TypeDescription.Category.STRUCT && k < type.getChildren().size();
          k++) {
        String[] inner = Arrays.copyOf(path, path.length + 1);
        inner[path.length] = type.getFieldNames().get(k);
        members.add(fieldOf(inner, type.getChildren().get(k)));
      }
      return field;
    }

    private static Stream<Optional<Unread>> leaves(
        String column, TypeDescription type, int lists, boolean element) {
      boolean list = type.getCategory() == TypeDescription.Category.LIST;
      int inner = lists + (list || type.getCategory() == TypeDescription.Category.MAP ? 1 : 0);
      return type.getCategory().isPrimitive()
          ? Stream.of(Unread.of(column, leafOf(type), lists, element))
          : type.getChildren().stream().flatMap(child -> leaves(column, child, inner, list));
    }

    private static Unread.Leaf leafOf(TypeDescription type) {
      return switch (type.getCategory()) {
        case FLOAT, DOUBLE, DECIMAL -> Unread.Leaf.REAL;
        case BYTE, SHORT, INT, LONG -> Unread.Leaf.WHOLE;
        case BOOLEAN -> Unread.Leaf.TRUTH;
        case BINARY -> Unread.Leaf.BYTES;
        case STRING, VARCHAR, CHAR -> Unread.Leaf.TEXT;
        default -> Unread.Leaf.OTHER;
      };
    }

    private static Field.Kind kind(TypeDescription type) {
      return switch (type.getCategory()) {
        case BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DECIMAL -> Field.Kind.NUMBER;
        case LIST ->
            kind(type.getChildren().get(0)) == Field.Kind.NUMBER
                ? Field.Kind.LIST
                : Field.Kind.OTHER;
        case STRUCT -> isVector(type) ? Field.Kind.VECTOR : Field.Kind.OTHER;
        default -> Field.Kind.OTHER;
      };
    }

    private static boolean isVector(TypeDescription struct) {
      return struct.getFieldNames().equals(LeafRecords.VECTOR_LEAVES)
          && struct.getChildren().stream()
              .map(Part::kind)
              .toList()
              .equals(
                  List.of(Field.Kind.NUMBER, Field.Kind.NUMBER, Field.Kind.LIST, Field.Kind.LIST));
    }

    @Override
    public Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
        throws IOException {
      return new OrcRecords(reader(file(), hadoop), wanted, firstGroup, endGroup);
    }

    @Override
    public Scalars openScalars(
        List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
      return new OrcRecords(reader(file(), hadoop), wanted, firstGroup, endGroup);
    }
  }
}
