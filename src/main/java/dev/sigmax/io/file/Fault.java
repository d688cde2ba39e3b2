package dev.sigmax.io.file;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import java.io.IOException;

/**
 * Bad input, as the code that meets it sees it: without the file's name or the line's number. It is
 * an IOException so that it passes through streams.
 */
public final class Fault extends IOException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String cause;
  private final Text remedy;

  /** A fault of the whole line or file. The remedy is a template for {@link Text#of}. */
  public Fault(String cause, String remedy, Object... arguments) {
    this("", cause, Text.of(remedy, arguments));
  }

  private Fault(String place, String cause, Text remedy) {
    super(cause);
    this.place = place;
    this.cause = cause;
    this.remedy = remedy;
  }

  public static Fault damagedCompression() {
    return new Fault(
        "the compressed data is damaged or cut short.", "Copy or write the file again.");
  }

  /** For a sound file with a feature that its reader doesn't understand. */
  public static Fault unsupported(String feature, String remedy, Object... arguments) {
    return new Fault("it uses " + feature + ", which Sigmax doesn't read.", remedy, arguments);
  }

  /** For a format whose own readers would take one of the parts for all. */
  public static Fault joined(String parts) {
    return new Fault(
        "it holds several " + parts + " that were joined end to end, or has other bytes added.",
        "Keep each in a file of its own, and name their folder.");
  }

  /** For a reader that must seek. */
  public static void requireUncompressed(InputFile file) throws Fault {
    if (file.compression() != Compression.NONE) {
      throw new Fault(
          "this format can't be read while the file is compressed.", "Unpack it first.");
    }
  }

  public static Fault damagedArchive() {
    return new Fault("the archive is damaged or cut short.", "Copy or write it again.");
  }

  public static Fault wrongChecksum() {
    return new Fault(
        "the archive is damaged: its data doesn't match its checksum.", "Copy or write it again.");
  }

  public static Fault changed() {
    return new Fault("the file changed while it was read.", "Run again once it is complete.");
  }

  /** For NaN or infinity among binary numbers. */
  public static Fault notFinite(double value) {
    return new Fault(
        value + " is not a finite number.",
        Double.isNaN(value)
            ? "Use {missing zero}, {missing mean} or {missing drop-row}, or leave its column out."
            : "Put a finite number there, or leave its column out.");
  }

  /** At a place within the line or the file, such as {@code column 3}. */
  public Fault at(String within) {
    return new Fault(", " + within, cause, remedy);
  }

  /** Lines count from 1; 0 stands for none. */
  public Refusal in(InputFile file, long line) {
    return in(file.name() + (line > 0 ? ", line " + line : ""));
  }

  public Refusal in(String input) {
    return new Refusal(input + place, cause, "%s", remedy);
  }
}
