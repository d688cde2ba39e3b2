package dev.sigmax.model;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.serial.Envelope;
import dev.sigmax.serial.Fields;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/**
 * The one form in which a model is stored or sent: named fields in an {@link Envelope}, after the
 * word MODEL.
 */
public final class ModelFormat {
  private static final int VERSION = 1;
  private static final byte[] KIND = "MODEL".getBytes(StandardCharsets.US_ASCII);

  /** Gives the bytes from their start. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  private ModelFormat() {}

  public static void write(Model model, OutputStream stream) throws IOException {
    Envelope.write(
        stream,
        VERSION,
        out -> {
          out.write(KIND);
          model.serialize(Fields.to(out, true));
        });
  }

  public static byte[] bytes(Model model) {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream(
            (int)
                Math.min(
                    1 << 30, (model.vectors.length + 9.0) * Vectors.bytes(model.kept.count())));
    try {
      write(model, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  public static Model read(String name, byte[] bytes) {
    return read(name, () -> new ByteArrayInputStream(bytes), bytes.length);
  }

  /** The sum is checked before any size in it is believed. */
  public static Model read(String name, Opener opener, long length) {
    try (DataInputStream whole = buffered(opener);
        DataInputStream in = buffered(opener)) {
      int version = length < 8 + KIND.length ? -1 : Envelope.version(in);
      if (version < 0 || !Arrays.equals(in.readNBytes(KIND.length), KIND)) {
        throw Refusal.that(
            name,
            "is no model of Sigmax's, or its start is damaged.",
            "Give a file that {model-out} has written.");
      }
      Envelope.requireSum(whole, length);
      if (version != VERSION) {
        throw Refusal.that(
            name,
            "has the format's version %s, and this release of Sigmax reads up to %s."
                .formatted(version, VERSION),
            "Use the later release that saved it.");
      }
      return Model.BLANK.serialize(Fields.from(in, true));
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(name, e);
    }
  }

  public static Refusal unreadable(String name, Exception cause) {
    String why =
        cause instanceof FileNotFoundException || cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause.getMessage();
    return Refusal.that(
        name,
        "can't be read as a model (" + why + ").",
        "Check the path, or copy or fit it again.");
  }

  private static DataInputStream buffered(Opener opener) throws IOException {
    return new DataInputStream(new BufferedInputStream(opener.open(), 1 << 16));
  }
}
