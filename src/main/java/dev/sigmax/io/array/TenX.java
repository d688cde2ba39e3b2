package dev.sigmax.io.array;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.options.Centering;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** 10x Genomics keeps the names of the rows and the columns in files beside the matrix. */
public final class TenX {
  private static final Pattern NAMES =
      Pattern.compile("(?s)(.*)(barcodes|features|genes)\\.tsv(\\.gz)?");

  private TenX() {}

  /** The files less those. */
  public static List<InputFile> matrices(List<InputFile> files) {
    Set<String> all =
        files.stream()
            .map(file -> file.name().replaceFirst("\\.gz$", ""))
            .collect(Collectors.toSet());
    return files.stream()
        .filter(
            file -> {
              Matcher names = NAMES.matcher(file.name());
              return !(names.matches()
                  && all.contains(names.group(1) + "matrix.mtx")
                  && all.contains(names.group(1) + "barcodes.tsv"));
            })
        .toList();
  }

  /**
   * A matrix has the norm of its transpose, but not once it is centred. The opening ends with the
   * subject.
   */
  public static void noteGenes(String input, String opening, Reading reading) {
    String fact = opening + " has a row for each gene, and a column for each cell.";
    if (reading.options().centering() == Centering.NONE) {
      reading.notes().notice(input, "%s", fact);
    } else {
      reading
          .notes()
          .warn(
              input,
              "%s So each cell was centred, and not each gene. For that, save the transpose.",
              fact);
    }
  }
}
