/** The fields of stored records, and their encoding. */
@NullMarked
package dev.sigmax.serial;

import org.jspecify.annotations.NullMarked;
