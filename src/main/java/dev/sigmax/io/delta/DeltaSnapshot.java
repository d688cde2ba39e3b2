package dev.sigmax.io.delta;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.store.Digests;
import dev.sigmax.store.Locations;
import io.delta.kernel.Snapshot;
import io.delta.kernel.Table;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A Delta table as it was at one version. */
public final class DeltaSnapshot {
  public static final String LOG = "_delta_log";

  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  /** Kernel accepts others too, and leaves them to its caller. */
  private static final Pattern READ_FEATURES =
      Pattern.compile(
          "(columnMapping|deletionVectors|timestampNtz|typeWidening|v2Checkpoint|vacuumProtocolCheck|variantType|variantShredding|geospatial)(-preview)?");

  /** With these the folder's log may lack the latest commits. */
  private static final Pattern LOG_ELSEWHERE =
      Pattern.compile("(catalog|coordinatedCommit|managedCommit|redirect).*");

  private final Path root;
  private final List<DeltaColumn> columns;
  private final List<DeltaFile> files = new ArrayList<>();

  private DeltaSnapshot(Path root, Configuration hadoop) throws IOException {
    LogEngine engine = new LogEngine(hadoop);
    Snapshot snapshot = Table.forPath(engine, root.toString()).getLatestSnapshot(engine);
    requireKnownFeatures((SnapshotImpl) snapshot);
    String mapping = snapshot.getTableProperties().getOrDefault("delta.columnMapping.mode", "none");
    List<String> partitioning = snapshot.getPartitionColumnNames();
    this.root = root;

    this.columns =
        snapshot.getSchema().fields().stream()
            .map(
                field ->
                    new DeltaColumn(
                        field,
                        mapping,
                        partitioning.stream().anyMatch(field.getName()::equalsIgnoreCase)))
            .toList();
    DeltaColumn[] shared = columns.toArray(DeltaColumn[]::new);
    String digest = Digests.of(snapshot.getMetadata().getId() + columns);
    try (CloseableIterator<FilteredColumnarBatch> batches =
        snapshot.getScanBuilder().build().getScanFiles(engine)) {
      while (batches.hasNext()) {
        try (CloseableIterator<Row> entries = batches.next().getRows()) {
          entries.forEachRemaining(
              entry -> files.add(new DeltaFile(root.toString(), shared, digest, entry)));
        }
      }
    }
    files.sort(Comparator.comparing(file -> file.location));
  }

  private static void requireKnownFeatures(SnapshotImpl snapshot) {
    Set<String> forReaders = snapshot.getProtocol().getReaderFeatures();
    for (String feature :
        Stream.concat(forReaders.stream(), snapshot.getProtocol().getWriterFeatures().stream())
            .toList()) {
      if (LOG_ELSEWHERE.matcher(feature).matches()) {
        throw new UnknownFeature(feature + ", so only its catalog knows its latest commits");
      }
      if (forReaders.contains(feature) && !READ_FEATURES.matcher(feature).matches()) {
        throw new UnknownFeature(feature + ", which Sigmax doesn't read");
      }
    }
  }

  private static final class UnknownFeature extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownFeature(String description) {
      super(description);
    }
  }

  /** The latest version. The remedy is for a log that Kernel can't read. */
  public static DeltaSnapshot of(Path root, Configuration hadoop, Text remedy) {
    try {
      return new DeltaSnapshot(root, hadoop);
    } catch (UnknownFeature e) {
      throw new Refusal(
          Locations.shown(root),
          "this Delta table uses the feature " + e.getMessage() + ".",
          "Give {table} its name in the catalog, with Delta's connector.");
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new Refusal(
              Locations.shown(root),
              Text.plain(": the log of this Delta table can't be read (" + reason(e) + ")."),
              Text.of("If the log is sound: %s", remedy))
          .because(e);
    }
  }

  static String reason(Throwable failure) {
    Throwable root =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(32)
            .reduce((outer, inner) -> inner)
            .orElse(failure);
    String line =
        Objects.requireNonNullElse(root.getMessage(), root.toString())
            .lines()
            .findFirst()
            .orElse("");
    return line.substring(0, Math.min(line.length(), 300))
        .replaceAll("\\p{Cc}", "?")
        .replaceFirst("\\.$", "");
  }

  /**
   * The live files of the table, or of the partition that a folder such as day=1 names; nothing for
   * any other folder. With column mapping a partition's files may lie elsewhere, so the log
   * decides.
   */
  public Optional<List<DeltaFile>> filesOf(Path folder) {
    Stream<DeltaFile> chosen = files.stream();
    for (Path place = folder; !place.equals(root); place = place.getParent()) {
      String[] named = place.getName().split("=", 2);
      Optional<DeltaColumn> column =
          columns.stream()
              .filter(some -> some.partitions && named.length == 2)
              .filter(
                  some ->
                      List.of(some.name, some.storedName).contains(Locations.unescaped(named[0])))
              .findFirst();
      if (column.isEmpty()) {
        return Optional.empty();
      }
      String value = named[1].equals(NULL_PARTITION) ? "" : Locations.unescaped(named[1]);
      String inside = "/" + place.getName() + "/";
      int from = root.toString().length();
      chosen =
          chosen.filter(
              file ->
                  file.partitionText(column.get()).equals(value)
                      || (file.location.startsWith(root + "/")
                          && file.location.indexOf(inside, from) >= 0));
    }
    return Optional.of(chosen.toList());
  }
}
