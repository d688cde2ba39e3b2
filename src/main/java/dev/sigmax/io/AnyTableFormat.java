package dev.sigmax.io;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.table.TableFormat;
import dev.sigmax.io.vectors.VectorTables;
import dev.sigmax.message.Text;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;

/** A table of numbers alone, or with vectors written as text. */
final class AnyTableFormat implements Format {
  private final Format plain = new TableFormat();

  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public Text help() {
    return plain.help();
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return plain.recognises(fileName, head);
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return VectorTables.open(files, reading)
        .map(source -> Attempt.done(List.of(source)))
        .orElseGet(() -> plain.open(files, reading));
  }
}
