/** Scheduled runs: job files, their history, their checks, and runs that read only the new data. */
@NullMarked
package dev.sigmax.job;

import org.jspecify.annotations.NullMarked;
