package dev.sigmax.io.array;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.DenseRows;
import dev.sigmax.source.Selection;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads version 5 of MAT-files inside a task. The library holds one variable in the heap, whole.
 */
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

  static Fault promisesTooMuch() {
    return new Fault("a variable promises more than the file holds.", "Copy or write it again.");
  }

  private static MatFile load(InputFile file, Configuration hadoop, Mat5Reader.EntryFilter wanted)
      throws IOException {
    long room = room(file);
    BufferAllocator onHeap =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            if (bytes > room) {
              throw new UncheckedIOException(promisesTooMuch());
            }
            return ByteBuffer.allocate(bytes);
          }

          @Override
          public void release(ByteBuffer buffer) {
            // The collector takes it.
          }
        };
    try (InputStream in = new BufferedInputStream(file.openUnpacked(hadoop))) {
      return Mat5.newReader(Sources.wrapInputStream(in))
          .disableSubsystemProcessing()
          .setBufferAllocator(onHeap)
          .setEntryFilter(wanted)
          .readMat();
    } catch (OutOfMemoryError e) {
      throw new Fault(
          "a variable doesn't fit in the heap.",
          "If the file is sound, raise {executor-memory} and {driver-memory}, or save it with"
              + " -v7.3.");
    }
  }

  static SplitReader<MatVariable> variables(InputFile file, Configuration hadoop)
      throws IOException {
    List<MatVariable> found = new ArrayList<>();
    Mat5Reader.EntryFilter onlyStructs =
        header -> {
          if (header.getType().name().matches("Sparse|Double|Single|U?Int[0-9]+")) {
            found.add(
                new MatVariable(
                    header.getName(),
                    header.getDimensions(),
                    header.isComplex(),
                    header.getType() == MatlabType.Sparse ? header.getNzMax() : -1));
          }
          return header.getType() == MatlabType.Structure;
        };
    for (MatFile.Entry entry :
        Decoding.attempt(() -> load(file, hadoop, onlyStructs)).getEntries()) {
      addFields(entry.getName(), entry.getValue(), 0, found);
    }
    Iterator<MatVariable> all =
        found.stream()
            .filter(
                variable ->
                    !variable.name.isEmpty()
                        && IntStream.of(variable.sides).allMatch(side -> side > 0))
            .iterator();
    return reader(() -> all.hasNext() ? Optional.of(all.next()) : Optional.empty());
  }

  private static void addFields(String name, Array array, int depth, List<MatVariable> found) {
    if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < Limits.DEPTH) {
      struct
          .getFieldNames()
          .forEach(field -> addFields(name + "." + field, struct.get(field), depth + 1, found));
    } else if (array instanceof Matrix matrix) {
      found.add(
          new MatVariable(
              name,
              matrix.getDimensions(),
              matrix.isComplex(),
              matrix instanceof Sparse sparse ? sparse.getNumNonZero() : -1));
    }
  }

  private static Matrix matrix(InputFile file, Configuration hadoop, MatVariable variable)
      throws IOException {
    List<String> names = List.of(variable.name.split("\\.", -1));
    return Decoding.attempt(
        () -> {
          Array array =
              load(file, hadoop, header -> header.getName().equals(names.get(0)))
                  .getArray(names.get(0));
          for (String field : names.subList(1, names.size())) {
            array = ((Struct) array).get(field);
          }
          return (Matrix) array;
        });
  }

  static SplitReader<Block> rows(
      InputFile file, Configuration hadoop, MatVariable variable, Checks checks, SplitReport report)
      throws IOException {
    Matrix matrix = matrix(file, hadoop, variable);
    int rows = variable.sides[0];
    int cols = (int) variable.cols();
    return reader(
        () -> {
          DenseRows block = new DenseRows(cols * variable.parts, report.records > 0);
          for (int row = (int) report.records; row < rows && !block.isFull(); row++) {
            for (int col = 0; col < cols; col++) {
              int at = Math.addExact(Math.multiplyExact(col, rows), row);
              block.add(col * variable.parts, checks.of(matrix.getDouble(at), row, col));
              if (variable.parts == 2) {
                block.add(2 * col + 1, checks.of(matrix.getImaginaryDouble(at), row, col));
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
    Sparse matrix = (Sparse) matrix(file, hadoop, variable);
    Deque<Entries> batches = new ArrayDeque<>(List.of(Entries.first(report.split)));
    Sparse.SparseConsumer adding =
        (row, col, real, imaginary) -> {
          if (batches.getLast().isFull()) {
            batches.add(batches.getLast().following());
          }
          try {
            if (row < 0 || row >= variable.sides[0] || col >= variable.sides[1]) {
              throw HdfLayout.inconsistent();
            }
            batches.getLast().add(row, col * variable.parts, checks.of(real, row, col));
            if (variable.parts == 2) {
              batches.getLast().add(row, 2 * col + 1, checks.of(imaginary, row, col));
            }
          } catch (Fault fault) {
            throw new UncheckedIOException(fault);
          }
        };
    Decoding.attempt(
        () -> {
          matrix.forEach(adding);
          return batches;
        });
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
