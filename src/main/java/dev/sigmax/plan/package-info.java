/** What a run will do, and the one model of what that costs. */
@NullMarked
package dev.sigmax.plan;

import org.jspecify.annotations.NullMarked;
