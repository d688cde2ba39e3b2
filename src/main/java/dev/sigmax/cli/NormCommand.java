package dev.sigmax.cli;

import dev.sigmax.output.NormFiles;
import picocli.CommandLine.Command;

/** {@code norm INPUT...}. */
@Command(
    name = "norm",
    description = "Compute the spectral norm of a matrix, between a lower and an upper bound.",
    footer = {
      "  ./submit.sh norm examples/second-difference.csv",
      "  ./submit.sh norm --json --tol 1e-9 --vector-out top.npy features.npy",
      "  ./submit.sh norm --drop id --missing drop-row --standardize sales.csv.gz",
      "  ./submit.sh norm --format triplets --undirected edges.txt",
      "  ./submit.sh norm --each --json monday.csv tuesday.csv",
      "  ./submit.sh --master yarn --executor-memory 8g norm --route stream hdfs:///graph.mtx"
    })
final class NormCommand extends MatrixCommand {
  NormCommand() {
    super("norm", NormFiles.OPTIONS);
  }
}
