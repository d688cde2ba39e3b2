package dev.sigmax.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.Charset;
import java.util.function.ToIntFunction;

/**
 * Keeps standard output for results. Libraries such as Ivy and Hudi print their own lines there.
 */
final class StandardOutput {
  private StandardOutput() {}

  /** Meanwhile, what others print goes to standard error. */
  static int reservedFor(ToIntFunction<PrintStream> command) {
    PrintStream before = System.out;
    PrintStream results = real();
    System.setOut(System.err);
    try {
      return command.applyAsInt(results);
    } finally {
      results.flush();
      System.setOut(before);
    }
  }

  /**
   * submit.sh may have moved it to another descriptor. Opening that through /dev/fd would fail for
   * a socket, and lose the position in a file.
   */
  private static PrintStream real() {
    Integer descriptor = Integer.getInteger("sigmax.output.descriptor");
    if (descriptor == null) {
      return System.out;
    }
    try {
      Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
      numbered.setAccessible(true);
      return new PrintStream(
          new FileOutputStream(numbered.newInstance(descriptor)), true, Charset.defaultCharset());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java can't write to a descriptor by its number.", e);
    }
  }
}
