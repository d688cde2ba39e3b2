package dev.sigmax.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.Charset;

/** Takes back the standard output that submit.sh has kept from Spark. */
final class StandardOutput {
  private StandardOutput() {}

  /** Opening /dev/fd/3 would fail for a socket, and lose the position in a file. */
  static void restore() {
    Integer descriptor = Integer.getInteger("sigmax.output.descriptor");
    if (descriptor == null) {
      return;
    }
    try {
      Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
      numbered.setAccessible(true);
      System.setOut(
          new PrintStream(
              new FileOutputStream(numbered.newInstance(descriptor)),
              true,
              Charset.defaultCharset()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java can't write to a descriptor by its number.", e);
    }
  }
}
