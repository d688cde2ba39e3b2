package dev.sigmax.io;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.Options;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;

/** Fetches the headers of many files at once, since each open may wait for a network. */
final class Headers {
  private static final int THREADS = 16;

  /** Enough for the samples of text, and for most footers. */
  static final int MOST_BYTES = 3 * InputFile.HEAD_BYTES;

  private Headers() {}

  /** The format of each file, or the refusal of the first that has none. */
  static List<Formats.Examined> examine(
      List<InputFile> files, Options options, Configuration hadoop) {
    int bytes = (int) Math.min(MOST_BYTES, Sizes.heap() / 32 / files.size());
    Function<InputFile, Formats.Examined> examine =
        file -> Formats.examine(file, options, hadoop, bytes);
    if (files.size() == 1) {
      return List.of(examine.apply(files.get(0)));
    }
    UserGroupInformation user = files.get(0).refusing(UserGroupInformation::getCurrentUser);
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<Formats.Examined>> formats = new ArrayList<>();
      for (InputFile file : files) {
        PrivilegedAction<Formats.Examined> action = () -> examine.apply(file);
        formats.add(pool.submit(() -> user.doAs(action)));
      }
      return formats.stream().map(Headers::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static Formats.Examined await(Future<Formats.Examined> format) {
    try {
      return format.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while the files were opened.", e);
    }
  }
}
