package dev.sigmax.io.array;

import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.hdf.HdfStore;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** HDF5, with the layouts of AnnData and 10x Genomics. */
public final class Hdf5Format implements Format {
  private final boolean matlab;

  public Hdf5Format() {
    this(false);
  }

  /** MATLAB's version 7.3 is HDF5, with each array transposed. */
  Hdf5Format(boolean matlab) {
    this.matlab = matlab;
  }

  @Override
  public String name() {
    return "hdf5";
  }

  @Override
  public Text help() {
    return Text.of(
        "HDF5. Choose a path with {array}; the chief matrix of an .h5ad or of 10x Genomics needs no"
            + " choice.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return IntStream.iterate(0, at -> at < head.length(), at -> Math.max(512, 2 * at))
        .anyMatch(at -> head.startsWith("\211HDF\r\n\032\n", at));
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.ARRAY);
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return Attempt.done(
        files.stream()
            .map(file -> inside(file, reading, all -> layout(file, all, reading)).open(reading))
            .toList());
  }

  @Override
  public List<NamedArray> arrays(InputFile file, Reading reading) {
    return inside(file, reading, HdfMatrices::arrays);
  }

  private HdfLayout layout(InputFile file, HdfMatrices all, Reading reading) throws IOException {
    if (all.lacksItsMatrix()
        && file.wantedArray(reading.options()).isEmpty()
        && !all.found.isEmpty()) {
      throw new Fault(
          "this AnnData file has no X, but only "
              + Text.listed(List.copyOf(all.found.keySet()))
              + ".",
          "Choose one with {array NAME}.");
    }
    String name = NamedArray.choose(file, all.arrays(), all.chief(), reading);
    HdfMatrices.Found chosen = Objects.requireNonNull(all.found.get(name));
    if (all.isLoom()) {
      TenX.noteGenes(file.name(), "Loom", reading);
    }
    try {
      if (chosen.obstacle().isPresent()) {
        throw chosen.obstacle().get();
      }
      return new HdfLayout(file, all, chosen.object(), reading);
    } catch (Fault fault) {
      throw fault.at("array " + Text.quote(name));
    }
  }

  @FunctionalInterface
  private interface Look<T> {
    T at(HdfMatrices all) throws IOException;
  }

  private <T> T inside(InputFile file, Reading reading, Look<T> look) {
    return file.refusing(
        () ->
            Decoding.attempt(
                () -> {
                  try (HdfStore opened = new HdfStore(file, reading.hadoop())) {
                    if (opened.isBeingWritten()) {
                      reading
                          .notes()
                          .warn(
                              file.name(),
                              "it is marked as open for writing, so it may be incomplete. If its"
                                  + " writer has ended, run h5clear -s on it.");
                    }
                    return look.at(new HdfMatrices(opened, matlab));
                  }
                }));
  }
}
