/** The structures of an HDF5 file. Each lists the features that it reads, and names any other. */
@NullMarked
package dev.sigmax.io.hdf;

import org.jspecify.annotations.NullMarked;
