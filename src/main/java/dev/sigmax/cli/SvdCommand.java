package dev.sigmax.cli;

import dev.sigmax.output.NormFiles;
import picocli.CommandLine.Command;

/** {@code svd INPUT...}. */
@Command(
    name = "svd",
    description = "Compute the top singular values, each between bounds, with none missed.",
    footer = {
      "  ./submit.sh svd -k 3 examples/second-difference.csv",
      "  ./submit.sh svd --variance 0.95 --standardize --model-out pca.model table.csv",
      "  ./submit.sh svd --all --json design.npy",
      "  ./submit.sh svd -k 20 --center --vectors-out axes.npy --scores-out scores"
          + " features.parquet",
      "  ./submit.sh svd --format triplets --undirected --report spectrum.html edges.txt"
    })
final class SvdCommand extends MatrixCommand {
  SvdCommand() {
    super("svd", NormFiles.SVD_OPTIONS);
  }
}
