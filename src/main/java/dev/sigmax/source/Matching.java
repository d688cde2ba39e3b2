package dev.sigmax.source;

import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Labels;
import dev.sigmax.model.Model;
import dev.sigmax.model.Provenance;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds an input's columns among a model's: by name or id where both have those, and else by
 * position.
 */
public final class Matching {
  private final Model model;
  private final Description input;
  private final Reading reading;

  private Matching(Model model, Description input, Reading reading) {
    this.model = model;
    this.input = input;
    this.reading = reading;
  }

  /** The options for reading an input for that model. What the user gave stands. */
  public static Options options(Model model, Options given) {
    Provenance fitted = model.provenance;
    Options options =
        given
            .with(ReadOptions.MISSING, model.preparation.missing)
            .with(ReadOptions.AS_STORED, true)
            .with(ReadOptions.EVERY_ROW, true);
    if (model.labels.areIds() && given.find(ReadOptions.FORMAT).isEmpty()) {
      options = options.with(ReadOptions.FORMAT, "triplets");
    }
    if (!ReadOptions.isTriplets(options)) {
      options = options.with(ReadOptions.MODEL_COLUMNS, model.labels.names());
    } else if (model.labels.areIds()) {
      boolean own =
          !given.get(ReadOptions.COLUMNS).isEmpty() || !given.get(ReadOptions.DROP).isEmpty();
      options =
          (own
                  ? options
                  : options
                      .with(ReadOptions.COLUMNS, fitted.chosen())
                      .with(ReadOptions.DROP, fitted.dropped()))
              .with(
                  ReadOptions.UNDIRECTED, fitted.undirected() || given.get(ReadOptions.UNDIRECTED));
    }
    ReadOptions.check(options);
    return fitted.firstIndex() < 0
        ? options
        : options.with(ReadOptions.FIRST_INDEX, fitted.firstIndex());
  }

  public static ColumnMatch of(Model model, Description input, Reading reading) {
    if (input.complex() != model.fit.complex()) {
      throw Refusal.that(
          input.name(),
          input.complex()
              ? "is complex, and the model is not."
              : "is real, and the model is complex.",
          "Fit a model to such data.");
    }
    Matching matching = new Matching(model, input, reading);
    if (ReadOptions.isTriplets(reading.options())) {
      return matching.byIds();
    }
    return model.labels.names().isEmpty() || input.columnNames().isEmpty()
        ? matching.byPositions()
        : matching.byNames();
  }

  private ColumnMatch byIds() {
    List<String> known = model.labels.columns();
    if (known.isEmpty()) {
      throw Refusal.that(
          input.name(),
          "has ids, but the model's columns have only their positions.",
          "Give it in the format that the model was fitted to.");
    }
    Map<String, Integer> places = placesOf(known);
    int[] columns =
        input.columnNames().stream()
            .mapToInt(id -> places.getOrDefault(id, known.size()))
            .toArray();
    if (IntStream.of(columns).allMatch(col -> col == known.size())) {
      reading
          .notes()
          .warn(
              input.name(),
              "the model knows none of its columns' ids. Check their order, with {columns}.");
    }
    return new ColumnMatch(columns);
  }

  private static Map<String, Integer> placesOf(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      places.put(names.get(k), k);
    }
    return places;
  }

  private ColumnMatch byNames() {
    Labels wanted = model.labels;
    Labels found = Labels.ofFields(input.columnNames());
    boolean alike = found.names().equals(wanted.names());
    Map<String, Integer> places = placesOf(found.names());
    List<String> lacking =
        wanted.names().stream().filter(name -> !places.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      if (reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
        throw Refusal.that(
            input.name(),
            "lacks the model's "
                + (lacking.size() == 1 ? "column " : "columns ")
                + Text.listed(lacking)
                + ".",
            "Add what is lacking. For other columns to take the place of the model's, name them all"
                + " with {columns}.");
      }
      return byPositions();
    }
    if (!alike
        && (places.size() < found.names().size()
            || Set.copyOf(wanted.names()).size() < wanted.names().size())) {
      throw Refusal.that(
          input.name(),
          "can't be matched with the model, since two columns have the same name.",
          "Give it the model's columns, in their order.");
    }
    int[] own =
        IntStream.range(0, wanted.names().size())
            .map(k -> alike ? k : places.getOrDefault(wanted.names().get(k), k))
            .toArray();
    for (int k = 0; k < own.length; k++) {
      if (found.width(own[k]) != wanted.width(k)) {
        throw new Refusal(
            input.name(),
            "column %s has %s numbers a row, but the model's has %s."
                .formatted(Text.quote(wanted.names().get(k)), found.width(own[k]), wanted.width(k)),
            "Make it as it was made for the fit.");
      }
    }
    return alike ? ColumnMatch.SAME : moved(found, own);
  }

  /** Given the input's field for each of the model's. */
  private ColumnMatch moved(Labels found, int[] own) {
    int[] from = found.starts();
    int[] to = model.labels.starts();
    int[] columns = new int[input.cols()];
    Arrays.fill(columns, ColumnMatch.IGNORED);
    for (int k = 0; k < own.length; k++) {
      for (int col = to[k]; col < to[k + 1]; col++) {
        columns[from[own[k]] + col - to[k]] = col;
      }
    }
    Set<String> known = Set.copyOf(model.labels.names());
    reading
        .notes()
        .leaveOutAsStated(
            input.name(),
            found.names().stream().filter(name -> !known.contains(name)).toList(),
            "the model has no such column");
    return new ColumnMatch(columns);
  }

  private ColumnMatch byPositions() {
    // Where the fit chose among positions, further ones are not simply new.
    boolean whole = model.provenance.chosen().isEmpty() && model.provenance.dropped().isEmpty();
    boolean features = reading.notes().provenance.firstIndex() >= 0;
    Shape shape = input.shape();
    boolean sparse =
        input.columnNames().isEmpty() && shape.nonzeros() < shape.rows() * shape.cols();
    if (input.cols() != model.cols()
        && !(whole && (features || (sparse && input.cols() > model.cols())))) {
      throw Refusal.that(
          input.name(),
          features && !whole
              ? "must have its columns chosen as they were for the model."
              : "gives %s numbers a row, but the model's vectors have %s."
                  .formatted(input.cols(), model.cols()),
          "Choose those that it was fitted to, with {columns} or {drop}.");
    }
    if (model.labels.names().size() > 1) {
      reading
          .notes()
          .warn(
              input.name(),
              "it doesn't have the names of the model's columns, so they were matched by"
                  + " position.");
    }
    return ColumnMatch.SAME;
  }
}
