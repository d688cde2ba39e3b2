package dev.sigmax.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a task found in a split. A fault is on the last of its lines. */
record SplitReport(int split, long lines, long records, int marks, @Nullable Fault fault)
    implements Serializable {}
