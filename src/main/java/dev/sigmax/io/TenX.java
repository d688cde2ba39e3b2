package dev.sigmax.io;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** 10x Genomics keeps the names of the rows and the columns in files beside the matrix. */
final class TenX {
  private static final Pattern NAMES =
      Pattern.compile("(?s)(.*)(barcodes|features|genes)\\.tsv(\\.gz)?");

  private TenX() {}

  /** The files less those. */
  static List<InputFile> matrices(List<InputFile> files, Consumer<Text> notices) {
    Set<String> all =
        files.stream()
            .map(file -> file.name().replaceFirst("\\.gz$", ""))
            .collect(Collectors.toSet());
    List<InputFile> kept =
        files.stream()
            .filter(
                file -> {
                  Matcher names = NAMES.matcher(file.name());
                  return !(names.matches()
                      && all.contains(names.group(1) + "matrix.mtx")
                      && all.contains(names.group(1) + "barcodes.tsv"));
                })
            .toList();
    if (kept.size() < files.size()) {
      notices.accept(
          Text.plain(
              "of this 10x Genomics folder only matrix.mtx was read. It has a row for each gene,"
                  + " and a column for each cell."));
    }
    return kept;
  }
}
