/** Results as text, JSON and CSV. Internal. */
@NullMarked
package dev.sigmax.report;

import org.jspecify.annotations.NullMarked;
