/** What can be asked of a matrix: what each question needs of a run, and how it is answered. */
@NullMarked
package dev.sigmax.question;

import org.jspecify.annotations.NullMarked;
