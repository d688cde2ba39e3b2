/** The Datasets and RDDs that a Spark program holds. */
@NullMarked
package dev.sigmax.io.dataset;

import org.jspecify.annotations.NullMarked;
