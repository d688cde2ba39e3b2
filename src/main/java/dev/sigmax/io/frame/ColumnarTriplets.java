package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.sparse.FileTriplets;
import dev.sigmax.io.sparse.TripletFormat;
import dev.sigmax.io.sparse.TripletSource;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Triplets in Parquet, ORC or Delta. */
public record ColumnarTriplets(Format stored) implements Format {
  public static Format of(InputFile file, Format stored) {
    if (!List.of("parquet", "orc", "delta").contains(stored.name())) {
      throw new Fault(
              "its format is "
                  + stored.name()
                  + ", and triplets are read only from text, Parquet, ORC and Delta.",
              "Leave out {format}, or save the edges as Parquet.")
          .in(file, 0);
    }
    return new ColumnarTriplets(stored);
  }

  @Override
  public String name() {
    return stored.name();
  }

  @Override
  public Text help() {
    return new TripletFormat().help();
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return false;
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.UNDIRECTED);
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    FrameFormat format = (FrameFormat) stored;
    List<FrameFile> parts = format.partsOf(files, reading);
    if (parts.isEmpty()) {
      return Attempt.done(List.of());
    }
    String name = format.nameOf(parts.get(0).file());
    ScalarTriplets.Choice choice =
        new ScalarTriplets.Choice(
            name,
            fieldsOf(parts, reading.options()),
            field -> first(parts.get(0), field, reading),
            reading);
    List<Part> layouts = parts.stream().map(part -> new Part(part, choice.fields)).toList();
    FileTriplets<Part> triplets =
        new FileTriplets<>(
            layouts,
            reading,
            (split, hadoop, report) ->
                new ScalarTriplets(
                    split.layout.rows(split.start, split.end, hadoop),
                    choice,
                    split.start,
                    report,
                    false));
    return TripletSource.open(name, triplets, choice.named, choice.undirected, reading)
        .map(List::of);
  }

  /** As in Spark SQL, the options may name a struct's member, and case doesn't count. */
  private static List<Field> fieldsOf(List<FrameFile> parts, Options options) {
    List<Field> fields = new ArrayList<>(FrameFormat.allFields(parts));
    List<String> typed =
        Stream.concat(
                options.get(ReadOptions.COLUMNS).stream(), options.get(ReadOptions.DROP).stream())
            .flatMap(list -> Stream.of(list.split(",")))
            .map(String::strip)
            .filter(item -> fields.stream().noneMatch(field -> field.name.equals(item)))
            .distinct()
            .toList();
    for (String item : typed) {
      find(fields, item)
          .ifPresentOrElse(
              field -> fields.set(fields.indexOf(field), respelt(field, item)),
              () ->
                  find(parts.get(0).members, item)
                      .ifPresent(member -> fields.add(respelt(member, item))));
    }
    return fields;
  }

  private static Field respelt(Field field, String name) {
    Field other = new Field(name, field.kind);
    other.text = field.text;
    return other;
  }

  private static Optional<Field> find(List<Field> fields, String name) {
    return fields.stream()
        .filter(field -> field.name.equalsIgnoreCase(name))
        .min(Comparator.comparing(field -> !field.name.equals(name)));
  }

  private static String first(FrameFile part, Field field, Reading reading) {
    return part.file()
        .refusing(
            () -> {
              try (Scalars rows =
                  new Part(part, List.of(field)).rows(0, part.units(), reading.hadoop())) {
                return rows.next() ? String.valueOf(rows.get(0)) : "";
              }
            });
  }

  /** One file, with its own of the wanted fields. One that it lacks is null in all its rows. */
  private static final class Part implements Layout {
    private static final long serialVersionUID = 1;

    private final FrameFile stored;
    private final ArrayList<Field> present = new ArrayList<>();
    private final int[] places;

    Part(FrameFile stored, List<Field> wanted) {
      this.stored = stored;
      this.places = new int[wanted.size()];
      for (int k = 0; k < places.length; k++) {
        Field field = wanted.get(k);
        Field own =
            find(stored.fields, field.name)
                .or(() -> find(stored.members, field.name))
                .filter(some -> !stored.allNull.contains(some.name))
                .orElse(null);
        if (own != null && (own.kind != field.kind || own.text != field.text)) {
          throw new Fault("another part has another type here.", "Give all parts the same columns.")
              .at("column " + Text.quote(own.name))
              .in(file(), 0);
        }
        places[k] = own == null ? -1 : present.size();
        present.addAll(own == null ? List.of() : List.of(own));
      }
    }

    Scalars rows(long start, long end, Configuration hadoop) throws IOException {
      return new PlacedScalars(
          stored.scalars(present, start, end, hadoop), places, field -> null, row -> false);
    }

    @Override
    public InputFile file() {
      return stored.file();
    }

    @Override
    public long units() {
      return stored.units();
    }

    @Override
    public long cutNear(long row) {
      return stored.cutNear(row);
    }
  }
}
