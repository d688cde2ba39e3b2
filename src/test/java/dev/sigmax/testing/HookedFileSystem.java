package dev.sigmax.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local files under the scheme "hooked". A test hears of each file that is made or moved, and may
 * fail that.
 */
public final class HookedFileSystem extends RawLocalFileSystem {
  /** Is told the path, and for a folder that is moved the path of each file in it. */
  public interface Hook {
    void before(Path path) throws IOException;
  }

  private static volatile Hook hook = path -> {};

  /** The address of a new folder. */
  public static String folder(Hook wanted) {
    hook = wanted;
    // Commands claim their outputs before they have a context, by the system's properties.
    System.setProperty("spark.hadoop.fs.hooked.impl", HookedFileSystem.class.getName());
    LocalSpark.get().hadoopConfiguration().set("fs.hooked.impl", HookedFileSystem.class.getName());
    return "hooked://" + MatrixFiles.folder();
  }

  @Override
  public URI getUri() {
    return URI.create("hooked:///");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    for (FileStatus entry : listStatus(from)) {
      hook.before(
          entry.getPath().getName().equals(from.getName())
              ? to
              : new Path(to, entry.getPath().getName()));
    }
    return super.rename(from, to);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    hook.before(path);
    return super.createOutputStreamWithMode(path, append, mode);
  }
}
