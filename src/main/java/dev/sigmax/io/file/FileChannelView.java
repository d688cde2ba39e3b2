package dev.sigmax.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** A file on any Hadoop file system, for a library that wants a channel. */
public final class FileChannelView implements SeekableByteChannel {
  private final FSDataInputStream in;
  private final long size;

  public FileChannelView(InputFile file, Configuration hadoop) throws IOException {
    this.in = file.open(hadoop, 0);
    this.size = file.length();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    byte[] bytes = in.readNBytes(into.remaining());
    into.put(bytes);
    return bytes.length == 0 && into.hasRemaining() ? -1 : bytes.length;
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
