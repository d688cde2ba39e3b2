package dev.sigmax.io.sparse;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.text.Lines;
import dev.sigmax.message.Text;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;
import java.util.regex.Pattern;

/** Matrix Market files of every kind. */
public final class MatrixMarketFormat implements Format {
  /** Near the top, so that a banner in the wrong place is refused and not taken for a title. */
  private static final Pattern BANNER = Pattern.compile("(?is)\\A.{0,500}?%MatrixMarket");

  @Override
  public String name() {
    return "mtx";
  }

  @Override
  public Text help() {
    return Text.of("Matrix Market of any kind, or a folder from 10x Genomics.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return BANNER.matcher(head).lookingAt()
        || fileName.endsWith(".mtx")
        || fileName.endsWith(".mm");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return Attempt.each(
        files,
        file -> {
          MatrixMarketLayout layout =
              Lines.readHead(
                  file,
                  reading,
                  lines ->
                      new MatrixMarketLayout(file, new MatrixMarketHeader(lines), lines, reading));
          return new MatrixMarketSource(layout, reading).open();
        });
  }
}
