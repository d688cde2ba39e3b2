/** Tables and queries, read through the session's catalogs and connectors. */
@NullMarked
package dev.sigmax.io.catalog;

import org.jspecify.annotations.NullMarked;
