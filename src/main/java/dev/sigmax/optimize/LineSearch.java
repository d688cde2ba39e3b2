package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** Chooses how far to go along a line that starts downhill. Each search tries α = 1 first. */
@FunctionalInterface
public interface LineSearch {
  /** A positive step, or nothing if the search failed. */
  OptionalDouble step(Line line);

  /** Halves α until f(x + αd) ≤ f + c₁α gᵀd. */
  static LineSearch armijo(double c1) {
    return new ArmijoSearch(c1, 0);
  }

  /** Halves α until f(x + αd) ≤ f + c₁α gᵀd − σ‖αd‖². */
  static LineSearch modifiedArmijo(double c1, double sigma) {
    return new ArmijoSearch(c1, sigma);
  }

  /** Armijo's condition and φ′(α) ≥ c₂φ′(0), by doubling and bisection. */
  static LineSearch wolfe(double c1, double c2) {
    return new WolfeSearch(c1, c2);
  }

  /** Armijo's condition and |φ′(α)| ≤ c₂|φ′(0)|, by bracketing and cubic interpolation. */
  static LineSearch strongWolfe(double c1, double c2) {
    return new StrongWolfeSearch(c1, c2);
  }

  /** The closed form where the objective has one, else the first root of φ′. */
  static LineSearch exact() {
    return new ExactSearch();
  }
}
