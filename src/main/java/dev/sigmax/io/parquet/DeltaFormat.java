package dev.sigmax.io.parquet;

import dev.sigmax.io.delta.DeltaColumn;
import dev.sigmax.io.delta.DeltaFile;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FrameFile;
import dev.sigmax.io.frame.FrameFormat;
import dev.sigmax.io.frame.PlacedScalars;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.frame.Scalars;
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
  protected String nameOf(InputFile first) {
    return Locations.shown(new Path(first.delta().orElseThrow().root));
  }

  @Override
  protected FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
    if (file.delta().isEmpty()) {
      throw new Fault(
          "this is not the folder of a Delta table.",
          "Name the folder that has _delta_log in it, or leave out {format}.");
    }
    return new Part(file.delta().get(), new ParquetFormat().readFooter(file, hadoop));
  }

  @Override
  protected void giveNotice(List<Field> used, InputFile first, Notes notes) {
    List<String> partitioning =
        Stream.of(first.delta().orElseThrow().columns)
            .filter(
                column ->
                    column.partitions
                        && used.stream().anyMatch(field -> field.name.equals(column.name)))
            .map(column -> column.name)
            .toList();
    if (!partitioning.isEmpty()) {
      notes.warn(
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

    private final HashMap<String, DeltaColumn> partitioning = new HashMap<>();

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
        field.text = column.type.equals("string");
        Field own = column.nameIn(names, stored.namesById).map(byName::get).orElse(null);
        if (column.partitions && entry.partitionValue(column) != null) {
          partitioning.put(field.name, column);
        } else if (!column.partitions) {
          take(field, own);
        }
        if (!storedFields.containsKey(field.name) && !partitioning.containsKey(field.name)) {
          allNull.add(field.name);
        }
      }
      // With column mapping, a struct's members are stored under other names too.
      for (Field member : stored.members) {
        if (storedFields.containsKey(member.path[0])
            && storedFields.get(member.path[0]).name.equals(member.path[0])) {
          members.add(member);
          storedFields.putIfAbsent(member.name, member);
        }
      }
    }

    private @Nullable Object partitionValue(Field field) {
      DeltaColumn column = partitioning.get(field.name);
      return column == null ? null : entry.partitionValue(column);
    }

    private void take(Field field, @Nullable Field own) throws Fault {
      if (own == null || stored.allNull.contains(own.name)) {
        return;
      }
      if (own.kind != field.kind && field.kind != Field.Kind.OTHER) {
        throw new Fault(
                "the file stores another type than the table's log says.",
                "Restore the file, or write the table again.")
            .at("column " + Text.quote(field.name));
      }
      field.bookkeeping = own.bookkeeping;
      field.unread = own.unread;
      storedFields.put(field.name, own);
    }

    @Override
    protected long rows() {
      return units() - entry.deletedRows();
    }

    @Override
    public Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
        throws IOException {
      LongPredicate deleted = deleted(hadoop);
      return new DeltaRecords(
          stored.open(present(wanted), firstGroup, endGroup, hadoop),
          places(wanted),
          wanted.stream()
              .mapToDouble(
                  field ->
                      partitionValue(field) instanceof Number value
                          ? value.doubleValue()
                          : Double.NaN)
              .toArray(),
          deleted,
          startOf(firstGroup));
    }

    @Override
    public Scalars openScalars(
        List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
      LongPredicate deleted = deleted(hadoop);
      Scalars all = stored.openScalars(present(wanted), firstGroup, endGroup, hadoop);
      int[] places = places(wanted);
      List<@Nullable Object> constants =
          wanted.stream().<@Nullable Object>map(this::partitionValue).toList();
      long first = startOf(firstGroup);
      return new PlacedScalars(all, places, constants::get, row -> deleted.test(first + row));
    }

    private LongPredicate deleted(Configuration hadoop) throws Fault {
      try {
        return entry.deleted(hadoop);
      } catch (IOException e) {
        throw new Fault(
            "its deletion vector can't be read (" + e.getMessage() + ").",
            "Restore that, or run again if the table was vacuumed meanwhile.");
      }
    }

    private List<Field> present(List<Field> wanted) {
      return wanted.stream()
          .map(field -> storedFields.get(field.name))
          .filter(Objects::nonNull)
          .toList();
    }

    /** Each field's place among the present ones, or −1. */
    private int[] places(List<Field> wanted) {
      List<Field> present = present(wanted);
      return wanted.stream()
          .mapToInt(
              field ->
                  storedFields.containsKey(field.name)
                      ? present.indexOf(storedFields.get(field.name))
                      : -1)
          .toArray();
    }
  }
}
