package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import java.util.List;
import java.util.regex.Pattern;

/** Real Matrix Market files, coordinate and array. */
final class MatrixMarketFormat implements Format {
  private static final Pattern BANNER = Pattern.compile("(?i)(\357\273\277)?\\s*%%?MatrixMarket");

  @Override
  public String name() {
    return "mtx";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return BANNER.matcher(head).lookingAt()
        || fileName.endsWith(".mtx")
        || fileName.endsWith(".mm");
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    return files.stream()
        .map(
            file ->
                Lines.readHead(
                    file, reading.hadoop(), lines -> new MatrixMarketLayout(file, lines)))
        .<RowSource>map(layout -> new MatrixMarketSource(layout, reading))
        .toList();
  }
}
