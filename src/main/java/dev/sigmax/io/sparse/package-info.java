/** Text that lists entries: Matrix Market, LIBSVM and triplets. */
@NullMarked
package dev.sigmax.io.sparse;

import org.jspecify.annotations.NullMarked;
