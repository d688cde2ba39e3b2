package dev.sigmax.io.file;

import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * zstd frames, end to end. The library's stream takes a file that is cut in a later one for whole.
 */
final class ZstdFrames extends BulkStream {
  private final InputStream packed;
  private final ZstdDecompressCtx context = new ZstdDecompressCtx();
  private final byte[] piece = new byte[1 << 15];
  private final ByteBuffer input = ByteBuffer.allocateDirect(piece.length).limit(0);
  private final ByteBuffer output = ByteBuffer.allocateDirect(1 << 16).limit(0);
  private boolean betweenFrames;

  /** Whether the decoder may hold more output, which it gives without more input. */
  private boolean holdsMore;

  ZstdFrames(InputStream packed) {
    this.packed = packed;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!output.hasRemaining()) {
      if (!input.hasRemaining() && !holdsMore) {
        int count = packed.read(piece);
        if (count < 0 && !betweenFrames) {
          throw new EOFException();
        }
        if (count < 0) {
          return -1;
        }
        input.clear().put(piece, 0, count).flip();
      }
      betweenFrames = context.decompressDirectByteBufferStream(output.clear(), input);
      holdsMore = !betweenFrames && !output.hasRemaining();
      output.flip();
    }
    int count = Math.min(length, output.remaining());
    output.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    context.close();
    packed.close();
  }
}
