/** Row blocks in an RDD, the routes, and the choice among them. Internal. */
@NullMarked
package dev.sigmax.matrix;

import org.jspecify.annotations.NullMarked;
