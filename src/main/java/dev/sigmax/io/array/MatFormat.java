package dev.sigmax.io.array;

import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.util.List;
import java.util.Optional;

/** MATLAB's .mat, in version 5 (which is also 6 and 7) and in version 7.3. */
public final class MatFormat implements Format {
  private static final int HEADER_BYTES = 128;
  private static final Format AS_HDF5 = new Hdf5Format(true);

  @Override
  public String name() {
    return "mat";
  }

  @Override
  public Text help() {
    return Text.of(
        "MATLAB's versions 5 to 7.3, dense or sparse. Choose a variable with {array}; SuiteSparse's"
            + " Problem.A needs no choice.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith("MATLAB 5.0 MAT") || head.startsWith("MATLAB 7.3 MAT");
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.ARRAY);
  }

  private static boolean isHdf5(InputFile file) {
    return file.firstLine().startsWith("MATLAB 7.3");
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return Attempt.each(
        files,
        file ->
            isHdf5(file)
                ? AS_HDF5.open(List.of(file), reading).map(one -> one.get(0))
                : Attempt.done(open(file, reading)));
  }

  @Override
  public List<NamedArray> arrays(InputFile file, Reading reading) {
    return isHdf5(file)
        ? AS_HDF5.arrays(file, reading)
        : survey(file, reading).stream().map(MatVariable::named).toList();
  }

  /** A task looks, since a struct shows all its fields only once it has been read through. */
  private static List<MatVariable> survey(InputFile file, Reading reading) {
    if (Limits.room(file) < HEADER_BYTES) {
      throw new Fault("the file is too short to be a MAT-file.", "Copy or write it again.")
          .in(file, 0);
    }
    Scan<Whole> scan = new Scan<>(reading, List.of(new Whole(file, 0)));
    List<MatVariable> found =
        scan.read((split, hadoop, report) -> MatReaders.variables(split.layout.file(), hadoop))
            .collect();
    scan.confirm();
    return found;
  }

  private static RowSource open(InputFile file, Reading reading) {
    List<MatVariable> all = survey(file, reading);
    List<String> names = all.stream().map(variable -> variable.name).toList();
    String name =
        NamedArray.choose(
            file,
            all.stream().map(MatVariable::named).toList(),
            Optional.of("Problem.A").filter(names::contains),
            reading);
    MatVariable chosen = all.get(names.indexOf(name));
    if (chosen.obstacle != null) {
      throw chosen.obstacle.at("array " + Text.quote(name)).in(file, 0);
    }
    NamedArray.requireMatrix(file.name(), chosen.sides.length, reading.options(), reading.notes());
    if (chosen.entries > MatReaders.room(file)) {
      throw MatElement.damaged().in(file, 0);
    }
    if (chosen.cols() * chosen.parts > Limits.COLUMNS) {
      throw Limits.tooManyColumns().in(file, 0);
    }
    int cols = (int) chosen.cols();
    long rows = chosen.sides[0];
    Selection selection = new Selection(file.name(), List.of(), cols, reading);
    MatReaders.Checks checks = new MatReaders.Checks(selection, reading.allowsMissing());
    Description description =
        new Description(
            file.name(),
            new Shape((double) rows, cols * chosen.parts, chosen.entries * chosen.parts),
            List.of(),
            chosen.parts == 2,
            1);
    Scan<Whole> scan =
        new Scan<>(
            reading,
            List.of(
                new Whole(
                    file,
                    chosen.sparse ? EntryShuffle.ENTRY_BYTES * chosen.entries * chosen.parts : 0)));
    RowSource source =
        chosen.sparse
            ? EntrySource.of(
                reading,
                description,
                rows,
                scan,
                (split, hadoop, report) ->
                    MatReaders.entries(split.layout.file(), hadoop, chosen, checks, report),
                /* mayAscend= */ false)
            : scan.rows(
                description,
                (split, hadoop, report) ->
                    MatReaders.rows(split.layout.file(), hadoop, chosen, checks, report));
    return selection.applyTo(source, reading.notes());
  }

  /** A variable is one stream, which one task reads. */
  private static final class Whole implements Layout {
    private static final long serialVersionUID = 1;

    private final InputFile file;
    private final double workingBytes;

    Whole(InputFile file, double workingBytes) {
      this.file = file;
      this.workingBytes = workingBytes;
    }

    @Override
    public InputFile file() {
      return file;
    }

    @Override
    public long units() {
      return 1;
    }

    @Override
    public double workingBytes() {
      return workingBytes;
    }
  }
}
