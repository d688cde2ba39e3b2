package dev.sigmax;

import dev.sigmax.io.scan.Notes;
import dev.sigmax.matrix.Estimate;

/** What a run found, and what the user should know about the reading. */
record Outcome(Estimate estimate, Notes notes) {}
