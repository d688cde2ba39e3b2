package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FooterNotes;
import dev.sigmax.io.frame.FrameFile;
import dev.sigmax.io.frame.FrameFormat;
import dev.sigmax.io.frame.LeafRecords;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.frame.Scalars;
import dev.sigmax.io.frame.Unread;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Parquet, read with its own library: Spark SQL takes seconds to start, and boxes every number. */
public final class ParquetFormat extends FrameFormat {
  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public Text help() {
    return Text.of("Columns of numbers, arrays and Spark's vectors, side by side.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return startsBinary(head, "PAR1") || fileName.endsWith(".parquet");
  }

  @Override
  protected FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader = reader(file, hadoop)) {
      Part part = new Part(file, reader);
      ParquetSupport.requireOneFile(file, reader.getRowGroups(), hadoop);
      return part;
    } catch (RuntimeException puzzled) {
      ParquetSupport.refuseUnknownTypes(file, hadoop);
      throw puzzled;
    }
  }

  private static ParquetFileReader reader(InputFile file, Configuration hadoop) throws IOException {
    org.apache.parquet.io.InputFile bytes =
        new org.apache.parquet.io.InputFile() {
          @Override
          public long getLength() {
            return file.length();
          }

          @Override
          public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(file.open(hadoop, 0));
          }

          @Override
          public String toString() {
            return "it";
          }
        };
    Configuration settings = new Configuration(hadoop);
    // Vectored reads of local files fail in threads of their own, where a fault can't be caught.
    settings.setBoolean("parquet.hadoop.vectored.io.enabled", false);
    return new ParquetFileReader(
        bytes, HadoopReadOptions.builder(settings).usePageChecksumVerification(true).build());
  }

  private static final class Part extends FrameFile {
    private static final long serialVersionUID = 1;

    Part(InputFile file, ParquetFileReader reader) throws Fault {
      super(file);
      ParquetSupport.requireOwnChunks(reader.getRowGroups());
      setGroups(reader.getRowGroups().stream().mapToLong(BlockMetaData::getRowCount));
      Set<String> withValues = new HashSet<>();
      for (BlockMetaData group : reader.getRowGroups()) {
        for (ColumnChunkMetaData chunk : group.getColumns()) {
          if (chunk.getStatistics().getNumNulls() != chunk.getValueCount()) {
            withValues.add(chunk.getPath().toArray()[0]);
          }
        }
      }
      Map<String, String> bookkeeping =
          FooterNotes.bookkeeping(reader.getFileMetaData().getKeyValueMetaData());
      for (Type type : reader.getFileMetaData().getSchema().getFields()) {
        Field field = new Field(type.getName(), kind(type));
        field.bookkeeping = bookkeeping.getOrDefault(field.name, field.bookkeeping);
        fields.add(field);
        describeLeaves(field, type);
        if (type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED)) {
          field.copiedAs = CopiedTypes.textOf(type.asPrimitiveType());
        }
        if (type.getId() != null) {
          namesById.put(type.getId().intValue(), field.name);
        }
        if (type.isPrimitive() && !withValues.contains(type.getName())) {
          allNull.add(type.getName());
        }
      }
    }

    private void describeLeaves(Field field, Type type) {
      List<ColumnDescriptor> leaves =
          field.kind == Field.Kind.OTHER ? new MessageType("row", type).getColumns() : List.of();
      field.text =
          type.isPrimitive() && ParquetNumbers.leafOf(type.asPrimitiveType()) == Unread.Leaf.TEXT;
      field.unread =
          Unread.worst(
              leaves.stream()
                  .map(
                      leaf ->
                          Unread.of(
                              field.name,
                              ParquetNumbers.leafOf(leaf.getPrimitiveType()),
                              leaf.getMaxRepetitionLevel(),
                              isElement(leaf))));
      for (ColumnDescriptor leaf : leaves) {
        if (leaf.getPath().length > 1 && leaf.getMaxRepetitionLevel() == 0) {
          Field member = new Field(leaf.getPath(), kind(leaf.getPrimitiveType()));
          member.text = ParquetNumbers.leafOf(leaf.getPrimitiveType()) == Unread.Leaf.TEXT;
          members.add(member);
        }
      }
    }

    /** By the names that writers give a list's element. */
    private static boolean isElement(ColumnDescriptor leaf) {
      return leaf.getPrimitiveType().isRepetition(Type.Repetition.REPEATED)
          || (leaf.getMaxRepetitionLevel() > 0
              && leaf.getPrimitiveType().getName().matches("element|item|array(_element)?"));
    }

    private static Field.Kind kind(Type type) {
      List<ColumnDescriptor> leaves = new MessageType("row", type).getColumns();
      if (!leaves.stream().allMatch(leaf -> ParquetNumbers.holdsNumbers(leaf.getPrimitiveType()))) {
        return Field.Kind.OTHER;
      }
      List<Integer> depths = leaves.stream().map(ColumnDescriptor::getMaxRepetitionLevel).toList();
      if (depths.equals(List.of(0, 0, 1, 1))
          && leaves.stream()
              .map(leaf -> leaf.getPath()[1])
              .toList()
              .equals(LeafRecords.VECTOR_LEAVES)) {
        return Field.Kind.VECTOR;
      }
      return depths.equals(List.of(1))
          ? Field.Kind.LIST
          : type.isPrimitive() ? Field.Kind.NUMBER : Field.Kind.OTHER;
    }

    @Override
    public Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
        throws IOException {
      return new ParquetRecords(
          checked(wanted, firstGroup, endGroup, hadoop), wanted, firstGroup, endGroup);
    }

    @Override
    public Scalars openScalars(
        List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
      return new ParquetScalars(
          checked(wanted, firstGroup, endGroup, hadoop), wanted, firstGroup, endGroup, false);
    }

    @Override
    protected Scalars openCells(
        List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
      return new ParquetScalars(
          checked(wanted, firstGroup, endGroup, hadoop), wanted, firstGroup, endGroup, true);
    }

    private ParquetFileReader checked(
        List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
      ParquetFileReader reader = reader(file(), hadoop);
      try {
        ParquetSupport.requireCodecs(reader.getRowGroups().subList(firstGroup, endGroup), wanted);
        return reader;
      } catch (Fault fault) {
        reader.close();
        throw fault;
      }
    }
  }
}
