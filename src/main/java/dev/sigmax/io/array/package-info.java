/** Binary arrays: .npy, .npz and IDX. */
@NullMarked
package dev.sigmax.io.array;

import org.jspecify.annotations.NullMarked;
