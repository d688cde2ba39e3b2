package dev.sigmax;

/** How products with AᵀA are made. */
public enum Route {
  /** The fastest of the others that fits, by a cost model. */
  AUTO,
  /** One pass forms AᵀA, and the upper bound is proved. Memory grows with n². */
  GRAM,
  /** Executors cache A, and each iteration is one pass. Memory grows with n. */
  STREAM,
  /** A small matrix is collected once. */
  DRIVER
}
