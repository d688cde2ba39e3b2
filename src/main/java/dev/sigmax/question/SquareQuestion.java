package dev.sigmax.question;

import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;

/** A question about a square matrix itself, whose rows and columns stand for the same nodes. */
sealed interface SquareQuestion extends Question permits EigenQuestion, RadiusQuestion {
  @Override
  default Options reading() {
    return options().with(ReadOptions.EVERY_ROW, true).with(ReadOptions.SHARED_IDS, true);
  }

  @Override
  default boolean allowsTranspose(Description matrix) {
    return false;
  }

  @Override
  default void check(Description matrix, int dimension) {
    if (matrix.complex()) {
      throw Refusal.that(
          matrix.name(),
          "is complex, and its eigenvalues can't be found.",
          "Ask for its singular values.");
    }
    if (options().centering() != Centering.NONE) {
      throw Refusal.that(
          matrix.name(),
          "can't be centred for its eigenvalues.",
          "Leave out {center} and {standardize}.");
    }
  }

  @Override
  default List<double[]> firstVectors(Description matrix, int width, boolean oneSign) {
    return List.of();
  }
}
