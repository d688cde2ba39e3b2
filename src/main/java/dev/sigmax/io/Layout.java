package dev.sigmax.io;

import java.io.Serializable;

/** What a file's header says: where its data is, and how to read it. It travels to the tasks. */
interface Layout extends Serializable {
  InputFile file();

  /** The size of the data in the units that it may be cut at: bytes of text, or rows. */
  long units();

  /** The memory that tasks need in all, for a format whose rows can't be streamed. */
  default double workingBytes() {
    return 0;
  }

  /** The lines of text above the data. */
  default long headerLines() {
    return 0;
  }
}
