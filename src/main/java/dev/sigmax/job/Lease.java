package dev.sigmax.job;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A lock on a file system that has none. A run makes a file of its own and then lists the folder;
 * of two that do so at once, at least one sees the other and gives way. The holder keeps its file
 * fresh, and ages are taken from the file system's own clock.
 */
final class Lease implements JobLock {
  static final Duration LIFETIME = Duration.ofMinutes(2);

  private final FileSystem system;
  private final Path own;
  private final Timer renewal = new Timer("Sigmax lease", true);
  private boolean ended;

  private Lease(FileSystem system, Path own) {
    this.system = system;
    this.own = own;
  }

  static Optional<JobLock> take(FileSystem system, Path folder, Duration lifetime)
      throws IOException {
    Path own = new Path(folder, UUID.randomUUID().toString());
    system.create(own).close();
    long now = system.getFileStatus(own).getModificationTime();
    for (FileStatus other :
        system.listStatus(folder, file -> !file.getName().equals(own.getName()))) {
      if (now - other.getModificationTime() <= lifetime.toMillis()) {
        system.delete(own, false);
        return Optional.empty();
      }
      system.delete(other.getPath(), false);
    }
    Lease lease = new Lease(system, own);
    lease.renewEvery(lifetime.toMillis() / 8);
    return Optional.of(lease);
  }

  private void renewEvery(long millis) {
    renewal.schedule(
        new TimerTask() {
          @Override
          public void run() {
            renew();
          }
        },
        millis,
        millis);
  }

  private synchronized void renew() {
    try {
      ended |= !system.exists(own);
      if (!ended) {
        system.create(own).close();
      }
    } catch (IOException passing) {
      // The next try may work. If none does, requireHeld tells.
    }
  }

  @Override
  public synchronized void requireHeld() throws IOException {
    if (ended || !system.exists(own)) {
      throw new IOException("this run stalled, and another has taken over the job's lock");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    ended = true;
    renewal.cancel();
    system.delete(own, false);
  }
}
