package dev.sigmax.bridge;

import dev.sigmax.drift.Measure;
import dev.sigmax.drift.Measures;
import dev.sigmax.engine.Comparer;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.output.CompareOptions;
import dev.sigmax.report.CompareReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A comparison in SQL: one row, with a column for each of its main fields. */
final class CompareCall implements Relations.Call {
  private static final String BRACKET = "struct<value: double, lower: double, upper: double>";
  private static final String COLUMNS = "array<struct<name: string, weight: double>>";

  private final List<String> paths;
  private final Options options;

  CompareCall(List<String> paths, Map<String, List<String>> given) {
    this.paths = paths;
    this.options =
        SqlCall.worded(
            Stream.concat(
                    paths.stream(),
                    given.getOrDefault(CompareOptions.REFERENCE.name(), List.of()).stream())
                .toList(),
            () -> Arguments.parse("compare", given));
  }

  /** An input that the caller holds, or else the one that its paths and options name. */
  record Given(Optional<SparkInput> held, List<String> paths) {
    private Comparer.Side side(SparkSession session, Options options) {
      return CompareOptions.side(
          held.orElseGet(
              () ->
                  Arguments.input(
                      session,
                      paths,
                      paths.isEmpty()
                          ? Query.withoutOptionsOfFiles(options).without(ReadOptions.FORMAT)
                          : options)),
          options);
    }

    private String name(Options options, String ofHeld) {
      return held.isPresent() ? ofHeld : Secrets.of(paths).hide(Arguments.name(paths, options));
    }
  }

  static CompareReport run(
      SparkSession session,
      String id,
      Optional<SparkInput> heldReference,
      Given current,
      Options options,
      Wording wording) {
    Options own =
        CompareOptions.ofReference(options, heldReference.isPresent(), !current.paths.isEmpty());
    Given reference = new Given(heldReference, options.get(CompareOptions.REFERENCE));
    Comparer done =
        Cancellation.run(
            session,
            id,
            () ->
                new Comparer(
                    reference.side(session, own), current.side(session, options), wording));
    return new CompareReport(
        reference.name(own, PythonRequest.REFERENCE),
        current.name(options, PythonRequest.NAME),
        done,
        wording);
  }

  @Override
  public StructType schema() {
    return StructType.fromDDL(
        "stretch %1$s, grew boolean, mean_shift %1$s, expected_stretch double, expected_mean_shift double, drifted boolean, summary string, stretch_columns %2$s, shift_columns %2$s, added_columns array<string>, removed_columns array<string>, reference_rows long, `rows` long, notices array<string>, json string"
            .formatted(BRACKET, COLUMNS));
  }

  @Override
  public List<Row> answer(SparkSession session, List<String> wanted) {
    CompareReport report =
        SqlCall.worded(
            Stream.concat(paths.stream(), options.get(CompareOptions.REFERENCE).stream()).toList(),
            () ->
                run(
                    session,
                    UUID.randomUUID().toString(),
                    Optional.empty(),
                    new Given(Optional.empty(), paths),
                    options,
                    SqlCall.WORDING));
    SqlCall.log(report.notices());
    Measures all = report.measures();
    return List.of(
        RowFactory.create(
            bracket(all.stretch()),
            all.grew(),
            bracket(all.shift()),
            expected(all.stretch()),
            expected(all.shift()),
            all.drifted().orElse(null),
            all.summary(),
            columns(all.stretch()),
            columns(all.shift()),
            all.added().toArray(),
            all.removed().toArray(),
            all.referenceRows(),
            all.rows(),
            report.notices().toArray(),
            report.json()));
  }

  private static Row bracket(Measure measure) {
    return RowFactory.create(
        measure.bracket().norm(), measure.bracket().lower(), measure.bracket().upper());
  }

  private static @Nullable Double expected(Measure measure) {
    return Double.isNaN(measure.expected()) ? null : measure.expected();
  }

  private static Object[] columns(Measure measure) {
    return measure.columns().stream()
        .map(column -> RowFactory.create(column.name(), column.weight()))
        .toArray();
  }
}
