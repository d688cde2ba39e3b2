package dev.sigmax.io.parquet;

import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.LeafRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Some fields of some row groups. No other column's bytes are read. */
final class ParquetRecords extends LeafRecords {
  private final ParquetFileReader reader;
  private final List<MessageType> schemas = new ArrayList<>();
  private final ParquetLeaf[][] leaves;
  private final int endGroup;
  private int group;
  private long rowsLeft;

  ParquetRecords(ParquetFileReader reader, List<Field> fields, int firstGroup, int endGroup) {
    super(fields);
    this.reader = reader;
    this.leaves = new ParquetLeaf[fields.size()][];
    this.group = firstGroup;
    this.endGroup = endGroup;
    MessageType all = reader.getFileMetaData().getSchema();
    List<Type> types = fields.stream().map(field -> all.getType(field.name)).toList();
    types.forEach(type -> schemas.add(new MessageType("row", type)));
    reader.setRequestedSchema(new MessageType("row", types));
  }

  @Override
  public boolean next() throws IOException {
    for (; rowsLeft == 0 && group < endGroup; group++) {
      rowsLeft = reader.getRowGroups().get(group).getRowCount();
      if (rowsLeft > 0) {
        Arrays.fill(leaves, new ParquetLeaf[0]);
        PageReadStore pages = reader.readRowGroup(group);
        for (int field = 0; field < leaves.length; field++) {
          List<ColumnDescriptor> columns = schemas.get(field).getColumns();
          leaves[field] = new ParquetLeaf[columns.size()];
          for (int leaf = 0; leaf < columns.size(); leaf++) {
            ColumnDescriptor column = columns.get(leaf);
            leaves[field][leaf] =
                new ParquetLeaf(schemas.get(field), column, pages.getPageReader(column));
          }
        }
      }
    }
    return rowsLeft-- > 0;
  }

  @Override
  protected boolean readLeaf(int field, int leaf, FieldValue.Numbers into) throws IOException {
    return leaves[field][leaf].read(into, rowsLeft == 0);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
