package dev.sigmax.io.frame;

import dev.sigmax.io.delta.DeltaColumn;
import dev.sigmax.io.delta.DeltaFile;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import dev.sigmax.source.Notes;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The Parquet files of a Delta table, with the columns and the rows that its log gives them. */
public final class DeltaFormat extends FrameFormat {
  @Override
  public String name() {
    return "delta";
  }

  @Override
  public Text help() {
    return Text.of("The folder of a Delta table, at its latest version.");
  }

  /** Only the listing can tell. */
  @Override
  public boolean recognises(String fileName, String head) {
    return false;
  }

  @Override
  String nameOf(InputFile first) {
    return Locations.shown(new Path(first.delta().orElseThrow().root));
  }

  @Override
  FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
    if (file.delta().isEmpty()) {
      throw new Fault(
          "this is not the folder of a Delta table.",
          "Name the folder that has _delta_log in it, or leave out {format}.");
    }
    return new Part(file.delta().get(), new ParquetFormat().readFooter(file, hadoop));
  }

  @Override
  void giveNotice(List<Field> used, InputFile first, Notes notes) {
    List<String> partitioning =
        Stream.of(first.delta().orElseThrow().columns)
            .filter(
                column ->
                    column.partitions
                        && used.stream().anyMatch(field -> field.name.equals(column.name)))
            .map(column -> column.name)
            .toList();
    if (!partitioning.isEmpty()) {
      notes.notice(
          nameOf(first),
          "the table is partitioned by %s, which counted as data. If that is wrong, use {drop}.",
          Text.listed(partitioning));
    }
  }

  private static final class Part extends FrameFile {
    private static final long serialVersionUID = 1;

    private final DeltaFile entry;
    private final FrameFile stored;

    /** By the table's names. A column that has neither is null in this file. */
    private final HashMap<String, Field> storedFields = new HashMap<>();

    private final HashMap<String, Double> partitionValues = new HashMap<>();

    Part(DeltaFile entry, FrameFile stored) throws Fault {
      super(stored);
      this.entry = entry;
      this.stored = stored;
      Map<String, Field> byName = new HashMap<>();
      stored.fields.forEach(field -> byName.put(field.name, field));
      List<String> names = List.copyOf(byName.keySet());
      for (DeltaColumn column : entry.columns) {
        Field field = new Field(column.name, Field.Kind.valueOf(column.kind.name()));
        fields.add(field);
        if (field.kind == Field.Kind.NUMBER && column.partitions) {
          entry.partitionValue(column).ifPresent(value -> partitionValues.put(field.name, value));
        } else if (field.kind != Field.Kind.OTHER) {
          take(field, column.nameIn(names, stored.namesById).map(byName::get).orElse(null));
        }
        if (!storedFields.containsKey(field.name) && !partitionValues.containsKey(field.name)) {
          allNull.add(field.name);
        }
      }
    }

    private void take(Field field, @Nullable Field own) throws Fault {
      if (own == null || stored.allNull.contains(own.name)) {
        return;
      }
      if (own.kind != field.kind) {
        throw new Fault(
                "the file stores another type than the table's log says.",
                "Restore the file, or write the table again.")
            .at("column " + Text.quote(field.name));
      }
      field.bookkeeping = own.bookkeeping;
      storedFields.put(field.name, own);
    }

    @Override
    long rows() {
      return units() - entry.deletedRows();
    }

    @Override
    Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
        throws IOException {
      LongPredicate deleted;
      try {
        deleted = entry.deleted(hadoop);
      } catch (IOException e) {
        throw new Fault(
            "its deletion vector can't be read (" + e.getMessage() + ").",
            "Restore that, or run again if the table was vacuumed meanwhile.");
      }
      List<Field> present =
          wanted.stream()
              .map(field -> storedFields.get(field.name))
              .filter(Objects::nonNull)
              .toList();
      return new DeltaRecords(
          stored.open(present, firstGroup, endGroup, hadoop),
          wanted.stream()
              .mapToInt(
                  field ->
                      storedFields.containsKey(field.name)
                          ? present.indexOf(storedFields.get(field.name))
                          : -1)
              .toArray(),
          wanted.stream()
              .mapToDouble(field -> partitionValues.getOrDefault(field.name, Double.NaN))
              .toArray(),
          deleted,
          startOf(firstGroup));
    }
  }
}
