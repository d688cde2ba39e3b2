package dev.sigmax.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** One file of an input, under the name that messages give it. */
final class InputFile implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final String location;
  private final long length;
  private boolean gzipped;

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

  boolean isGzipped() {
    return gzipped;
  }

  /** The first bytes as Latin-1, unpacked if they show that the file is gzipped. */
  String head(Configuration hadoop) throws IOException {
    try (InputStream in = open(hadoop, 0)) {
      gzipped = in.read() == 0x1F && in.read() == 0x8B;
    }
    try (InputStream in = openUnpacked(hadoop)) {
      return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
    }
  }

  /** From the start. Only a file that is not gzipped gives a stream that can seek. */
  InputStream openUnpacked(Configuration hadoop) throws IOException {
    InputStream raw = open(hadoop, 0);
    try {
      return gzipped ? new GZIPInputStream(raw, 1 << 16) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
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
