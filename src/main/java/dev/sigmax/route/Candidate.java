package dev.sigmax.route;

import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.plan.Plan;
import dev.sigmax.source.Attempt;
import java.util.function.Function;

/**
 * What one route offers for a question: one way from row blocks to products with M.
 *
 * @param merit when it pays, as the reason that {@code auto} gives for it
 * @param dimension the length of the solver's vectors
 * @param seconds a rough time to the answer
 * @param secondsAgainstProof the cautious time that it takes to be chosen over one that forms M
 * @param formsGram whether it forms M, and so proves its bound whatever the entries are
 * @param preparing makes the first passes
 */
public record Candidate(
    Plan plan,
    String merit,
    Footprint footprint,
    int dimension,
    double seconds,
    double secondsAgainstProof,
    boolean formsGram,
    Function<Passes, Attempt<Matrix>> preparing) {}
