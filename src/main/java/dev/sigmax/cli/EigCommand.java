package dev.sigmax.cli;

import dev.sigmax.output.NormFiles;
import picocli.CommandLine.Command;

/** {@code eig INPUT...}. */
@Command(
    name = "eig",
    description =
        "Compute the largest or smallest eigenvalues of a symmetric matrix, each between bounds,"
            + " with none missed.",
    footer = {
      "  ./submit.sh eig -k 3 --which smallest examples/second-difference.csv",
      "  ./submit.sh eig -k 8 --format triplets --undirected --normalize degree --vectors-out"
          + " embedding.csv edges.txt"
    })
final class EigCommand extends MatrixCommand {
  EigCommand() {
    super("eig", NormFiles.EIG_OPTIONS);
  }
}
