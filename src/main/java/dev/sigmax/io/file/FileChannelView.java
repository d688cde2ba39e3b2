package dev.sigmax.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** A file on any Hadoop file system, for a library that wants a channel. */
public final class FileChannelView implements SeekableByteChannel {
  private static final int PIECE_BYTES = 1 << 18;

  private final FSDataInputStream in;
  private final long size;

  private long bytesLeft;

  public FileChannelView(InputFile file, Configuration hadoop) throws IOException {
    this(file, hadoop, Long.MAX_VALUE);
  }

  /** It fails once it has given that many bytes, for a library that would keep them all. */
  FileChannelView(InputFile file, Configuration hadoop, long mostBytes) throws IOException {
    this.bytesLeft = mostBytes;
    this.in = file.open(hadoop, 0);
    this.size = file.length();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    int before = into.position();
    byte[] piece = new byte[Math.min(into.remaining(), PIECE_BYTES)];
    for (int count = 1; count > 0 && into.hasRemaining(); ) {
      count = in.readNBytes(piece, 0, Math.min(piece.length, into.remaining()));
      into.put(piece, 0, count);
    }
    bytesLeft -= into.position() - before;
    if (isSpent()) {
      throw new EOFException("No more may be read.");
    }
    return into.position() == before && into.hasRemaining() ? -1 : into.position() - before;
  }

  boolean isSpent() {
    return bytesLeft < 0;
  }

  @Override
  public long position() throws IOException {
    return in.getPos();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    in.seek(position);
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
