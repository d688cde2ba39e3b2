package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes sources of other sources. */
public final class Sources {
  private Sources() {}

  /** One above the other. They have the same number of columns. */
  public static RowSource stacked(String name, List<RowSource> parts) {
    List<Description> all = parts.stream().map(RowSource::description).toList();
    Description description =
        new Description(
                name,
                all.stream().map(Description::shape).reduce(Shape::above).orElseThrow(),
                all.stream()
                    .map(Description::columnNames)
                    .filter(names -> !names.isEmpty())
                    .findFirst()
                    .orElse(List.of()),
                all.get(0).complex(),
                all.stream().mapToInt(Description::setupPasses).max().orElse(0))
            .rereadIn(all.stream().mapToDouble(Description::cellSeconds).max().orElseThrow());
    return new RowSource(
        description,
        parts.stream().map(RowSource::keeps).reduce(RowSource.Keeps.BOTH, RowSource.Keeps::and),
        parts.stream().mapToInt(RowSource::partitions).sum(),
        () -> union(parts, RowSource::blocks),
        () ->
            Attempt.each(parts, RowSource::confirm)
                .map(rows -> rows.stream().reduce(0L, Math::addExact)),
        parts.stream().allMatch(part -> part.withIds().isPresent())
            ? Optional.of(() -> union(parts, part -> part.withIds().orElseThrow().get()))
            : Optional.empty());
  }

  /** By halves, so that thousands of parts make a shallow lineage. */
  private static <T> ReportedRdd<T> union(
      List<RowSource> sources, Function<RowSource, ReportedRdd<T>> rows) {
    int half = sources.size() / 2;
    return half == 0
        ? rows.apply(sources.get(0))
        : union(sources.subList(0, half), rows)
            .union(union(sources.subList(half, sources.size()), rows));
  }

  /** With its missing cells dealt with as the options say. */
  public static RowSource cleaned(RowSource source, Reading reading) {
    Missing rule = reading.options().get(ReadOptions.MISSING);
    ReportLog<long[]> counts = reading.newLog();
    if (rule == Missing.ERROR
        || rule == Missing.MEAN
        || reading.options().get(ReadOptions.AS_STORED)) {
      return source;
    }
    return new RowSource(
        source.description(),
        source.keeps().and(new RowSource.Keeps(true, rule != Missing.DROP_ROW)),
        source.partitions(),
        () -> counting(source, counts, (block, count) -> MissingCells.clean(rule, block, count)),
        () ->
            source
                .confirm()
                .map(
                    rows ->
                        MissingCells.rowsLeft(
                            rule, source.name(), rows, total(counts, source), reading.notes())));
  }

  /** The same rows, which must be as many as the columns, and which stay in their order. */
  public static RowSource square(RowSource source, Reading reading) {
    Description matrix = source.description();
    if (!matrix.complex() && !source.keeps().equals(RowSource.Keeps.BOTH)) {
      throw Refusal.that(
          matrix.name(),
          "may lose rows as it is read, and would then not be square.",
          "Use {missing zero} in place of {missing drop-row}.");
    }
    reading.note(Reading.Trait.CONSECUTIVE);
    return source.checkedBy(
        () ->
            source
                .confirm()
                .map(
                    rows -> {
                      matrix.requireSquare(rows);
                      return rows;
                    }));
  }

  /** The real form of a complex matrix; see {@link ComplexBlocks}. It counts the complex rows. */
  public static RowSource complex(RowSource parts, Reading reading) {
    ReportLog<long[]> entries = reading.newLog();
    return new RowSource(
        parts.description().with(parts.shape().above(parts.shape())),
        new RowSource.Keeps(false, false),
        parts.partitions(),
        () -> counting(parts, entries, ComplexBlocks::embed),
        () ->
            parts
                .confirm()
                .map(
                    rows -> {
                      reading.notes().complexEntries = total(entries, parts);
                      return rows;
                    }));
  }

  /** Changes a block inside a task, and counts something while it does. */
  @FunctionalInterface
  private interface Change extends BiFunction<Block, AtomicLong, Block>, Serializable {}

  private static ReportedRdd<Block> counting(
      RowSource source, ReportLog<long[]> log, Change change) {
    return source
        .blocks()
        .map(
            log,
            (partition, blocks) -> {
              AtomicLong count = new AtomicLong();
              return new ReportedRdd.Output<>(
                  Iterators.map(blocks, block -> change.apply(block, count)),
                  () -> new long[] {count.get()});
            });
  }

  private static long total(ReportLog<long[]> log, RowSource source) {
    return log.lines(source.partitions()).stream().mapToLong(line -> line[0]).sum();
  }

  /** Some of its columns. They ascend, and count a complex entry once. */
  static RowSource selected(RowSource source, int[] columns) {
    Description all = source.description();
    int[] kept =
        all.complex()
            ? IntStream.of(columns).flatMap(c -> IntStream.of(2 * c, 2 * c + 1)).toArray()
            : columns;
    Shape shape = all.shape();
    int width = shape.cols();
    Description description =
        new Description(
            all.name(),
            new Shape(
                shape.rows(), kept.length, Math.min(shape.nonzeros(), shape.rows() * kept.length)),
            all.columnNames().isEmpty()
                ? List.of()
                : IntStream.of(columns).mapToObj(all.columnNames()::get).toList(),
            all.complex(),
            all.setupPasses());
    return new RowSource(
        description,
        source.keeps(),
        source.partitions(),
        () -> source.blocks().map((partition, blocks) -> select(blocks, kept, width)),
        source::confirm);
  }

  private static Iterator<Block> select(Iterator<Block> blocks, int[] kept, int width) {
    int[] places = new int[width];
    Arrays.fill(places, -1);
    for (int place = 0; place < kept.length; place++) {
      places[kept[place]] = place;
    }
    return Iterators.map(
        blocks,
        block ->
            RowOps.select(block, row -> true, col -> places[col], kept.length, value -> value));
  }
}
