package dev.sigmax.cli;

import dev.sigmax.output.NormFiles;
import picocli.CommandLine.Command;

/** {@code radius INPUT...}. */
@Command(
    name = "radius",
    description =
        "Compute the spectral radius of a matrix without negative entries, between proved bounds.",
    footer = {
      "  ./submit.sh radius --format triplets examples/links.csv",
      "  ./submit.sh radius --format triplets --vectors-out perron.csv --json edges.parquet"
    })
final class RadiusCommand extends MatrixCommand {
  RadiusCommand() {
    super("radius", NormFiles.RADIUS_OPTIONS);
  }
}
