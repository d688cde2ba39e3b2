/** The data source through which SQL, PySpark and Spark Connect run Sigmax. */
@NullMarked
package dev.sigmax.bridge;

import org.jspecify.annotations.NullMarked;
