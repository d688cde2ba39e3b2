package dev.sigmax.io.json;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.SampledFields;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** JSON Lines, or a JSON array of rows. A row is an array of numbers, or an object. */
public final class JsonFormat implements Format {
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*+\"[^\"\n]*+\"\\s*+:");
  private static final Pattern ARRAY_OF_ROWS =
      Pattern.compile("\\[\\s*+(\\{\\s*+\"|\\[\\s*+[\\w.+-]++\\s*+(,|]\\s*+,))");
  private static final Pattern NAMED = Pattern.compile("(?s).*\\.(jsonl?|ndjson)");

  @Override
  public String name() {
    return "json";
  }

  @Override
  public Text help() {
    return Text.of("JSON Lines, or one array of rows. A row is an array of numbers, or an object.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    String text = stripped(head);
    return OBJECT.matcher(text).lookingAt()
        || ARRAY_OF_ROWS.matcher(text).lookingAt()
        || (NAMED.matcher(fileName).matches() && text.startsWith("["));
  }

  private static String stripped(String head) {
    return head.replaceFirst("^\357\273\277", "").stripLeading();
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<Part> parts =
        files.stream()
            .map(file -> new Part(file, file.refusing(() -> styleOf(file, reading)), reading))
            .toList();
    Sampler sampler = new Sampler(reading.options());
    for (Part part : parts) {
      sampler.look(part, reading);
    }
    if (sampler.rows == 0) {
      return Attempt.done(List.of());
    }
    InputFile first = files.get(0);
    boolean told =
        reading.options().find(ReadOptions.FORMAT).isPresent()
            || first.plainName().matches("(?s).*\\.(jsonl|ndjson)");
    if (sampler.rows == 1
        && !told
        && parts.get(0).style != JsonRows.Style.ARRAY
        && !sampler.sample.fields.containsKey("")) {
      throw new Fault(
              "it holds one object, and not rows.",
              "Write an object for each row, as pandas does with orient=\"records\". If it is one"
                  + " row, use {format json}.")
          .in(first, 0);
    }
    Set<String> known = sampler.finish();
    boolean chosen = !reading.options().get(ReadOptions.COLUMNS).isEmpty();
    return Attempt.done(
        List.of(
            sampler.sample.source(
                parts,
                reading,
                (split, hadoop, report, used) ->
                    new JsonRecords(
                        split.layout.style == JsonRows.Style.LINES
                            ? new JsonRows(Lines.of(split, hadoop, report))
                            : new JsonRows(
                                split.layout.file().openUnpacked(hadoop),
                                split.layout.style,
                                report),
                        used,
                        name ->
                            !chosen
                                && !known.contains(name)
                                && used.copied.stream()
                                    .noneMatch(field -> field.name.equals(name))))));
  }

  private static JsonRows.Style styleOf(InputFile file, Reading reading) throws IOException {
    String head = file.examine(reading.hadoop());
    int skip = reading.options().get(ReadOptions.SKIP);
    String text = stripped(head.lines().skip(skip).collect(Collectors.joining("\n")));
    String first = text.lines().findFirst().orElse("").strip();
    boolean whole = first.length() == text.length() || first.matches("(?s).*[\\]}]");
    JsonRows.Style style =
        text.matches("(?s)\\[\\s*+[\\[{\\]].*")
            ? JsonRows.Style.ARRAY
            : whole ? JsonRows.Style.LINES : JsonRows.Style.SEQUENCE;
    if (skip > 0 && style != JsonRows.Style.LINES) {
      throw new Fault("lines can be passed over only in JSON Lines.", "Leave out {skip}.");
    }
    return style;
  }

  private static final class Part extends TextLayout {
    private static final long serialVersionUID = 1;

    private final JsonRows.Style style;

    Part(InputFile file, JsonRows.Style style, Reading reading) {
      super(
          file,
          reading.options().get(ReadOptions.SKIP),
          0,
          style != JsonRows.Style.LINES || reading.knows(ReadHint.Topic.READ_WHOLE));
      this.style = style;
    }
  }

  /** Learns the fields from each file's first rows. */
  private static final class Sampler implements JsonRows.Receiver {
    private final SampledFields sample = new SampledFields();
    private final Set<String> dropped = new HashSet<>();
    private final Set<String> chosen = new HashSet<>();
    private final Map<String, Integer> sizes = new HashMap<>();
    private int rows;

    Sampler(Options options) {
      options.get(ReadOptions.DROP).forEach(list -> dropped.addAll(List.of(list.split(","))));
      options.get(ReadOptions.COLUMNS).forEach(list -> chosen.addAll(List.of(list.split(","))));
    }

    void look(Part part, Reading reading) {
      InputFile file = part.file();
      if (part.style == JsonRows.Style.LINES) {
        Lines.readHead(file, reading, lines -> look(file, new JsonRows(lines)));
        return;
      }
      SplitReport report = new SplitReport(0);
      file.refusing(
          () -> {
            try (JsonRows all =
                new JsonRows(file.openUnpacked(reading.hadoop()), part.style, report)) {
              return look(file, all);
            } catch (Fault fault) {
              throw fault.in(file, report.lines);
            }
          });
    }

    private int look(InputFile file, JsonRows some) throws IOException {
      int count = 0;
      while (count < SampledFields.MOST_RECORDS
          && (count < 2 || some.position() < SampledFields.MOST_BYTES)
          && some.next(this)) {
        count++;
      }
      rows += count;
      sample.estimatedRows += count * file.unpackedLength() / Math.max(1, some.position());
      return count;
    }

    /** A member that is left out by its name is never looked into, whatever it holds. */
    @Override
    public boolean wants(String name) {
      boolean byNames =
          !chosen.isEmpty() && chosen.stream().noneMatch(item -> item.matches("[0-9-]+|.*last"));
      boolean leftOut =
          dropped.contains(name)
              || (byNames
                  && chosen.stream().noneMatch(item -> (name + ".").startsWith(item + ".")));
      if (leftOut) {
        sample.fields.putIfAbsent(name, new Field(name, Field.Kind.OTHER));
      }
      return !leftOut;
    }

    @Override
    public boolean inspects() {
      return true;
    }

    @Override
    public void take(String name, Field.Kind kind, FieldValue value) throws Fault {
      sample.add(name, kind, value);
      if (kind == Field.Kind.NUMBER && name.endsWith(".size")) {
        sizes.putIfAbsent(name, (int) Math.max(0, value.values.array[0]));
      }
    }

    /** Joins the members of Spark's vectors, and returns the members that need no watching. */
    Set<String> finish() {
      Set<String> known = new HashSet<>(dropped);
      List<Field> all = List.copyOf(sample.fields.values());
      Map<String, Field> members = new HashMap<>(sample.fields);
      sample.fields.clear();
      for (Field field : all) {
        String owner = field.name.replaceFirst("\\.(type|size|indices|values)$", "");
        Field numbers = members.get(owner + ".values");
        if (numbers == null
            || numbers.kind != Field.Kind.LIST
            || !members.containsKey(owner + ".type")) {
          sample.fields.put(field.name, field);
        } else if (field.name.endsWith(".type")) {
          Field vector = new Field(owner, Field.Kind.VECTOR);
          vector.entries = numbers.width;
          vector.width = sizes.getOrDefault(owner + ".size", numbers.width);
          sample.fields.put(owner, vector);
          known.add(field.name);
          JsonRecords.VECTOR_MEMBERS.forEach(member -> known.add(owner + member));
        }
        if (field.width > 0) {
          known.add(field.name);
        }
      }
      return known;
    }
  }
}
