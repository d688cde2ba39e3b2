package dev.sigmax.store;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;

/** From what a user typed to paths, file systems and files. */
public final class Locations {
  private static final Pattern WITH_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*");

  private Locations() {}

  public static Path path(String typed) {
    // The three-part form keeps Hadoop from reading "12:30.csv" as a scheme and a path.
    return WITH_SCHEME.matcher(typed).matches() ? new Path(typed) : new Path(null, null, typed);
  }

  public static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, name));
  }

  public static boolean isAbsolute(String typed) {
    return typed.startsWith("/") || WITH_SCHEME.matcher(typed).matches();
  }

  /** Local files go without Hadoop's .crc side files, which turn stale when a file is edited. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    try {
      FileSystem system = path.getFileSystem(hadoop);
      return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(path, e);
    } catch (RuntimeException e) {
      throw e.getCause() instanceof ClassNotFoundException ? noConnector(path, e) : e;
    }
  }

  private static Refusal noConnector(Path path, Throwable failure) {
    String scheme = String.valueOf(path.toUri().getScheme());
    String hadoop = "org.apache.hadoop:hadoop-%s:" + VersionInfo.getVersion();
    Text remedy =
        switch (scheme) {
          case "s3a" -> Text.of("Add it with {packages %s}.", hadoop.replace("%s", "aws"));
          case "s3", "s3n" ->
              Text.of(
                  "Write s3a://, and add the connector with {packages %s}.",
                  hadoop.replace("%s", "aws"));
          case "abfs", "abfss", "wasb", "wasbs" ->
              Text.of("Add it with {packages %s}.", hadoop.replace("%s", "azure"));
          default -> Text.of("Check the path, or add the connector with {packages} or {jars}.");
        };
    return new Refusal(
            path.toString(),
            Text.plain(
                ": can't be read or written, since this Spark has no connector for "
                    + scheme
                    + "://, or lacks a part of it."),
            remedy)
        .because(failure);
  }

  /**
   * A name that Spark passes over in a folder, such as _SUCCESS, but not a partition's _name=value.
   */
  public static boolean isHidden(String name) {
    return (name.startsWith("_") && !name.contains("="))
        || name.startsWith(".")
        || name.endsWith("._COPYING_");
  }

  public static java.nio.file.Path local(Path qualified) {
    return java.nio.file.Path.of(qualified.toUri().getPath());
  }

  /** As messages give it. */
  public static String shown(Path qualified) {
    return isLocal(qualified) ? qualified.toUri().getPath() : qualified.toString();
  }

  public static boolean isLocal(Path qualified) {
    return "file".equals(qualified.toUri().getScheme());
  }

  public static Refusal unreadable(String name, Exception cause) {
    return new Refusal(
            name,
            "can't be read (" + cause.getMessage() + ").",
            "Check the path and its permissions.")
        .because(cause);
  }

  /** The path, or the same with .gz after it if only that exists. */
  public static String plainOrGzipped(String typed, Configuration hadoop) {
    try {
      Path gzipped = path(typed + ".gz");
      FileSystem system = fileSystem(gzipped, hadoop);
      return !system.exists(path(typed)) && system.exists(gzipped) ? typed + ".gz" : typed;
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(typed, e);
    }
  }

  /** Undoes percent-encoding. A plus, and a percent sign that starts no code, stay as they are. */
  public static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
