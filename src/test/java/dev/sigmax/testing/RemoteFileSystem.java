package dev.sigmax.testing;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme "remote". It counts opens, makes each wait for a second one, and
 * says that the two halves of a file are on two hosts.
 */
public final class RemoteFileSystem extends RawLocalFileSystem {
  public static final Map<String, Integer> OPENS = new ConcurrentHashMap<>();
  public static final CountDownLatch TWO_AT_ONCE = new CountDownLatch(2);

  @Override
  public URI getUri() {
    return URI.create("remote:///");
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    OPENS.merge(file.toString(), 1, Integer::sum);
    TWO_AT_ONCE.countDown();
    try {
      if (!TWO_AT_ONCE.await(1, TimeUnit.MINUTES)) {
        throw new IOException("the files were opened in turn");
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
    return super.open(file, bufferSize);
  }

  @Override
  public BlockLocation[] getFileBlockLocations(Path file, long start, long length) {
    String[] near = {"near.invalid"};
    String[] far = {"far.invalid"};
    return new BlockLocation[] {
      new BlockLocation(near, near, 0, length / 2),
      new BlockLocation(far, far, length / 2, length - length / 2)
    };
  }
}
