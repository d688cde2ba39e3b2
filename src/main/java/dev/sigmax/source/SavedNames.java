package dev.sigmax.source;

import dev.sigmax.store.Digests;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The names of a checkpoint's records, which tell how the rows were shared among the tasks.
 *
 * <p>The first plan shuffles all sparse entries and always works on the columns. Its partial sums
 * only fit a run that does so too. So a run that departs from it gives its records other names, and
 * while a folder holds records of the first plan, runs on it keep to that.
 */
public final class SavedNames {
  private static final String RUN = "run-";

  private static final Set<String> OF_FIRST_PLAN =
      Set.of("gram-matrix", "column-means", "products-0");

  private SavedNames() {}

  /** The subfolder of a run with this description. */
  public static String ofRun(String description) {
    return RUN + Digests.of(description);
  }

  public static boolean isRun(String name) {
    return name.startsWith(RUN);
  }

  static boolean showFirstPlan(String root, Configuration hadoop) {
    try {
      Path top = Locations.path(root);
      FileSystem system = Locations.fileSystem(top, hadoop);
      for (FileStatus run : system.listStatus(top)) {
        if (isRun(run.getPath().getName()) && holdsFirstPlan(system, run)) {
          return true;
        }
      }
      return false;
    } catch (IOException | IllegalArgumentException absent) {
      return false;
    }
  }

  private static boolean holdsFirstPlan(FileSystem system, FileStatus entry) throws IOException {
    if (!entry.isDirectory()) {
      return OF_FIRST_PLAN.contains(entry.getPath().getName());
    }
    for (FileStatus inside : system.listStatus(entry.getPath())) {
      if (holdsFirstPlan(system, inside)) {
        return true;
      }
    }
    return false;
  }
}
