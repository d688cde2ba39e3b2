/** Binary arrays: .npy, .npz, IDX, vecs, safetensors, MAT-files and HDF5. */
@NullMarked
package dev.sigmax.io.array;

import org.jspecify.annotations.NullMarked;
