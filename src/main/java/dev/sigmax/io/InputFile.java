package dev.sigmax.io;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** One file of an input, under the name that messages give it. */
final class InputFile implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final String location;
  private final long length;

  InputFile(String name, Path path, long length) {
    this.name = name;
    this.location = path.toUri().toString();
    this.length = length;
  }

  String name() {
    return name;
  }

  long length() {
    return length;
  }

  FSDataInputStream open(Configuration hadoop, long position) throws IOException {
    Path path = new Path(URI.create(location));
    FSDataInputStream in = Locations.fileSystem(path, hadoop).open(path, 1 << 16);
    try {
      in.seek(position);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
