/** Tables as text, in the dialects that people and their tools write. */
@NullMarked
package dev.sigmax.io.table;

import org.jspecify.annotations.NullMarked;
