package dev.sigmax.study;

import dev.sigmax.io.write.MatrixWriter;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.GramSum;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** A matrix of a family, as {@code generate} makes it, with its start and its norm by dense SVD. */
record Specimen(int seed, GramOperator operator, double[] start, double norm) {
  static Specimen of(Family family, int seed) {
    int rows = family.rows();
    int cols = family.cols();
    MatrixWriter.Rows maker = family.matrix(seed, rows, cols);
    double[] values = new double[rows * cols];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(maker.apply(row), 0, values, row * cols, cols);
    }
    double norm = SingularOps_DDRM.singularValues(new DMatrixRMaj(rows, cols, true, values))[0];
    return new Specimen(
        seed,
        GramSum.of(List.of(Blocks.ofRows(values, rows, cols)).iterator(), cols, Centering.NONE)
            .operator(),
        family.start(seed, cols),
        norm);
  }

  double error(NormRun.State state) {
    return Math.abs(state.norm() - norm) / norm;
  }
}
