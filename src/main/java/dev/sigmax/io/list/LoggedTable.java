package dev.sigmax.io.list;

import dev.sigmax.io.delta.DeltaSnapshot;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** A folder whose log says which of its files count. The others are replaced or unfinished ones. */
record LoggedTable(Kind kind, Path root) {
  private static final Pattern ACID_PART =
      Pattern.compile("(base|(delete_)?delta_[0-9]{7,})_[0-9]{7,}(_[0-9]+)?(_v[0-9]+)?");

  private static final Pattern COLUMNAR = Pattern.compile(".*\\.(parquet|orc|avro)");

  /** The kinds. */
  enum Kind {
    DELTA("a Delta table"),
    ICEBERG("an Iceberg table"),
    HUDI("a Hudi table"),
    PAIMON("a Paimon table"),
    ACID("a Hive ACID table"),
    SINK("a streaming sink");

    private final String name;

    Kind(String name) {
      this.name = name;
    }
  }

  /** Finds the table that a folder is, or lies in. */
  static final class Finder {
    private final Folders folders;
    private final Map<Path, Optional<LoggedTable>> known = new HashMap<>();

    Finder(Folders folders) {
      this.folders = folders;
    }

    Optional<LoggedTable> around(Path folder) {
      Optional<LoggedTable> table = known.get(folder);
      if (table == null) {
        Path parent = folder.getParent();
        table = at(folder).or(() -> parent == null ? Optional.empty() : around(parent));
        known.put(folder, table);
      }
      return table;
    }

    private Optional<LoggedTable> at(Path folder) {
      if (ACID_PART.matcher(folder.getName()).matches()) {
        return Optional.of(new LoggedTable(Kind.ACID, folder.getParent()));
      }
      try {
        return kindOf(folder).map(kind -> new LoggedTable(kind, folder));
      } catch (IOException forbidden) {
        // A user may have the right to read a folder, and not those above it.
        return Optional.empty();
      }
    }

    private Optional<Kind> kindOf(Path folder) throws IOException {
      if (folders.hasFolder(folder, DeltaSnapshot.LOG)) {
        return Optional.of(Kind.DELTA);
      }
      if (folders.hasFolder(folder, ".hoodie")) {
        return Optional.of(Kind.HUDI);
      }
      if (folders.hasFolder(folder, SinkLog.FOLDER)) {
        return Optional.of(Kind.SINK);
      }
      if (holds(folder, "metadata", ".*\\.metadata\\.json(\\.gz)?")) {
        return Optional.of(Kind.ICEBERG);
      }
      return holds(folder, "snapshot", "snapshot-[0-9]+") && folders.hasFolder(folder, "manifest")
          ? Optional.of(Kind.PAIMON)
          : Optional.empty();
    }

    private boolean holds(Path folder, String inner, String pattern) throws IOException {
      return folders.hasFolder(folder, inner)
          && !folders.list(Locations.child(folder, inner), name -> name.matches(pattern)).isEmpty();
    }
  }

  /** Whether a file below the root may be the table's own, and not just kept there. */
  boolean mayOwn(Path file) {
    return switch (kind) {
      case ACID -> true;
      case SINK -> file.getName().startsWith("part-");
      default -> COLUMNAR.matcher(file.getName()).matches();
    };
  }

  String why() {
    return Locations.shown(root)
        + " is "
        + kind.name
        + ", whose log says which files and rows count; the rest are replaced, deleted or"
        + " unfinished.";
  }

  Refusal refusal(String typed) {
    return new Refusal(typed, why(), "%s", remedy());
  }

  Text remedy() {
    return switch (kind) {
      case DELTA ->
          Text.of(
              "Name that folder, or the folder of a partition, without {format}. For triplets, use"
                  + " {table}.");
      case SINK -> Text.of("Name that folder, without {format}.");
      case ACID -> Text.of("Use {table} with Hive's own connector for Spark.");
      default -> throughConnector();
    };
  }

  Text throughConnector() {
    return Connectors.advice(kind.name().toLowerCase(Locale.ROOT), Locations.shown(root));
  }
}
