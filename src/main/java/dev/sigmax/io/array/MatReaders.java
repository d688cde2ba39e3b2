package dev.sigmax.io.array;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads version 5 of MAT-files inside a task. It holds one variable in its heap, whole. */
final class MatReaders {

  private MatReaders() {}

  /** Which numbers are refused. */
  static final class Checks implements Serializable {
    private static final long serialVersionUID = 1;

    private final Selection selection;
    private final boolean missingAllowed;

    Checks(Selection selection, boolean missingAllowed) {
      this.selection = selection;
      this.missingAllowed = missingAllowed;
    }

    private double of(double value, int row, int col) throws Fault {
      ArrayLayout.checkFinite(value, row, col, selection, missingAllowed);
      return value;
    }
  }

  /** The most bytes that a compressed variable can unpack to. */
  static long room(InputFile file) {
    return Math.min(1L << 40, Limits.room(file)) * Limits.DEFLATE_EXPANSION;
  }

  /** Some numbers as they are stored. */
  private record Numbers(ByteBuffer bytes, ElementType type) {
    int count() {
      return bytes.capacity() / type.bytes;
    }

    double get(int index) throws Fault {
      if (index >= count()) {
        throw MatElement.damaged();
      }
      return type.get(bytes, index * type.bytes);
    }
  }

  static SplitReader<MatVariable> variables(InputFile file, Configuration hadoop)
      throws IOException {
    Map<String, MatVariable> found = new LinkedHashMap<>();
    walk(file, hadoop, (variable, array, logical) -> found.put(variable.name, variable));
    Iterator<MatVariable> all = found.values().iterator();
    return reader(() -> all.hasNext() ? Optional.of(all.next()) : Optional.empty());
  }

  private static void walk(InputFile file, Configuration hadoop, MatWalk.Visitor visitor)
      throws IOException {
    Decoding.attempt(
        () -> {
          try {
            MatWalk.through(file, hadoop, visitor);
            return file;
          } catch (OutOfMemoryError e) {
            throw new Fault(
                "a variable doesn't fit in the heap.",
                "If the file is sound, raise {executor-memory} and {driver-memory}, or save it with"
                    + " -v7.3.");
          }
        });
  }

  /** For a sparse one its rows and its pointers; and then its real and any imaginary parts. */
  private static List<Numbers> load(InputFile file, Configuration hadoop, MatVariable wanted)
      throws IOException {
    List<Numbers> lists = new ArrayList<>();
    int count = (wanted.sparse ? 2 : 0) + wanted.parts;
    walk(
        file,
        hadoop,
        (variable, array, logical) -> {
          if (variable.name.equals(wanted.name)) {
            lists.clear();
            while (lists.size() < count) {
              MatElement element = array.requireNext();
              // MATLAB calls a sparse logical array's values doubles, and stores a byte for each.
              boolean bytes =
                  logical
                      && lists.size() == 2
                      && element.length < Double.BYTES * lists.get(1).get(wanted.sides[1]);
              lists.add(
                  new Numbers(element.numbers(), bytes ? ElementType.B1 : element.elementType()));
            }
          }
        });
    if (lists.size() < count
        || (!wanted.sparse && lists.stream().anyMatch(list -> list.count() != wanted.entries))) {
      throw MatElement.damaged();
    }
    return lists;
  }

  static SplitReader<Block> rows(
      InputFile file, Configuration hadoop, MatVariable variable, Checks checks, SplitReport report)
      throws IOException {
    List<Numbers> parts = load(file, hadoop, variable);
    int rows = variable.sides[0];
    int cols = (int) variable.cols();
    return reader(
        () -> {
          DenseRows block = new DenseRows(cols * variable.parts, report.records > 0);
          for (int row = (int) report.records; row < rows && !block.isFull(); row++) {
            for (int col = 0; col < cols; col++) {
              for (int part = 0; part < variable.parts; part++) {
                block.add(
                    col * variable.parts + part,
                    checks.of(parts.get(part).get(col * rows + row), row, col));
              }
            }
            block.endRow();
            report.records++;
          }
          return block.isEmpty() ? Optional.empty() : Optional.of(block.build());
        });
  }

  static SplitReader<Entries> entries(
      InputFile file, Configuration hadoop, MatVariable variable, Checks checks, SplitReport report)
      throws IOException {
    List<Numbers> lists = load(file, hadoop, variable);
    Numbers pointers = lists.get(1);
    Deque<Entries> batches = new ArrayDeque<>(List.of(Entries.first(report.split)));
    for (int col = 0, at = 0; col < variable.sides[1]; col++) {
      if (pointers.get(col) != at || pointers.get(col + 1) < at) {
        throw HdfLayout.inconsistent();
      }
      for (; at < pointers.get(col + 1); at++) {
        int row = (int) lists.get(0).get(at);
        if (row < 0 || row >= variable.sides[0]) {
          throw HdfLayout.inconsistent();
        }
        if (batches.getLast().isFull()) {
          batches.add(batches.getLast().following());
        }
        for (int part = 0; part < variable.parts; part++) {
          batches
              .getLast()
              .add(
                  row,
                  col * variable.parts + part,
                  checks.of(lists.get(2 + part).get(at), row, col));
        }
      }
    }
    return reader(() -> Optional.ofNullable(batches.poll()).filter(batch -> !batch.isEmpty()));
  }

  private static <T> SplitReader<T> reader(InputFile.HeadReader<Optional<T>> next) {
    return new SplitReader<>() {
      @Override
      public @Nullable T next() throws IOException {
        return Decoding.attempt(next).orElse(null);
      }

      @Override
      public void close() {
        // The file was closed once the variable had been read.
      }
    };
  }
}
