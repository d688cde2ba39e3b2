package dev.sigmax.io.file;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the many ways in which a library fails on a damaged file into one fault. */
public final class Decoding {
  private static final Pattern PASSING =
      Pattern.compile(
          "java\\.net\\..*|org\\.apache\\.hadoop\\.(hdfs|ipc|fs)\\..*|java\\.io\\.(FileNotFound|InterruptedIO)Exception");

  private Decoding() {}

  public static <T> T attempt(InputFile.HeadReader<T> work) throws IOException {
    try {
      return work.read();
    } catch (Refusal own) {
      throw own;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | LinkageError
        | AssertionError e) {
      throw explain(e);
    }
  }

  /** A failure of the file system stays what it is. */
  public static IOException explain(Throwable failure) {
    Optional<Throwable> passing =
        causes(failure)
            .filter(
                cause ->
                    cause instanceof Fault || PASSING.matcher(cause.getClass().getName()).matches())
            .findFirst();
    if (passing.isPresent() && passing.get() instanceof IOException own) {
      return own;
    }
    Optional<Throwable> lack =
        causes(failure).filter(UnsupportedHdfException.class::isInstance).findFirst();
    if (lack.isPresent()) {
      return Fault.unsupported(
          "a feature of HDF5 (" + lack.get().getMessage() + ")",
          "Copy the matrix into a new file, or save it as .npy.");
    }
    if (failure instanceof LinkageError) {
      return new Fault(
          "the file needs a codec or a library that this Spark lacks ("
              + Text.quote(String.valueOf(failure.getMessage()).replaceFirst("^\\w+/\\w+/", ""))
              + ").",
          "Write it with snappy, zstd or gzip, or add the library with {jars}.");
    }
    if (failure instanceof StackOverflowError) {
      return new Fault("its parts are nested too deeply.", "Save the matrix in a file of its own.");
    }
    // Arrow has an exception of its own.
    if (failure.getClass().getSimpleName().startsWith("OutOfMemory")) {
      return new Fault(
          "a part of the file doesn't fit in the heap.",
          "If the file is sound, raise {executor-memory} and {driver-memory}, or write it with"
              + " smaller row groups, batches or chunks.");
    }
    String detail =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName())
            .replaceFirst("^java\\.[\\w.]+: ", "");
    return new Fault(
        "the file is damaged, cut short or encrypted, or needs a codec that this Spark lacks ("
            + Text.quote(detail)
            + ").",
        "Copy or write it again.");
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(32);
  }
}
