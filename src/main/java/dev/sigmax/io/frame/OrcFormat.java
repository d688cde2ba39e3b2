package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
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
  FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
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
      ColumnStatistics[] statistics = reader.getStatistics();
      for (int field = 0; field < schema.getChildren().size(); field++) {
        String name = schema.getFieldNames().get(field);
        TypeDescription type = schema.getChildren().get(field);
        fields.add(new Field(name, kind(type)));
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
    Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
        throws IOException {
      return new OrcRecords(reader(file(), hadoop), wanted, firstGroup, endGroup);
    }
  }
}
