package dev.sigmax.study;

import dev.sigmax.report.Page;
import dev.sigmax.report.Table;

/** What a study found: a row for each run, and the page about them. */
public record Findings(Table results, Page report) {
  static final int FORMAT_VERSION = 1;
}
