package dev.sigmax.cli;

import dev.sigmax.store.Locations;
import java.io.File;
import java.util.List;

/** The files that spark-submit's --files has sent along. */
final class ShippedFiles {
  private ShippedFiles() {}

  /**
   * Where to read a file that may be one of them. A driver on a cluster has them in its working
   * folder, whereas a relative path leads to the default file system.
   */
  static String copyOf(String typed) {
    String path = typed.replaceFirst("^file:(//)?|^\\./", "");
    for (String setting : List.of("spark.yarn.dist.files", "spark.files")) {
      for (String shipped : System.getProperty(setting, "").split(",", 0)) {
        String[] parts = shipped.split("#", 2);
        String source = Locations.unescaped(parts[0]);
        File here = new File(parts.length > 1 ? parts[1] : source.replaceFirst(".*/", ""));
        if (path.equals(here.getName())
            || ("/" + source).endsWith(path.startsWith("/") ? path : "/" + path)) {
          boolean elsewhere =
              System.getenv("CONTAINER_ID") != null
                  || System.getProperty(SparkRuntime.DIRECTORY) != null;
          if (here.isFile() && (elsewhere || path.equals(here.getName()))) {
            return "file:" + here.getAbsolutePath();
          }
          return Locations.isAbsolute(source) ? source : typed;
        }
      }
    }
    return typed;
  }
}
