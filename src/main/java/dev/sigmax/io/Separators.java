package dev.sigmax.io;

import java.util.regex.Pattern;

/**
 * Tells a table's separator from its first row. A wrong choice ends in a refusal, not a misread.
 */
final class Separators {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern PLAIN_NUMBERS = Pattern.compile("[-+.0-9eE \t]*");

  private Separators() {}

  static byte of(String row) {
    String bare = QUOTED.matcher(row).replaceAll("_");
    // A tab or a semicolon outranks the comma, which beside them may be a decimal mark.
    boolean tabs = bare.strip().contains("\t") && !bare.contains(",\t");
    if (!tabs && bare.contains(";")) {
      return ';';
    }
    if (!tabs && bare.contains(",")) {
      return ',';
    }
    // Tabs alone are strict, so that an empty cell is noticed. Among blanks they only align.
    boolean aligned = bare.contains(" ") && PLAIN_NUMBERS.matcher(bare).matches();
    return bare.contains("\t") && !aligned ? (byte) '\t' : Cells.BLANKS;
  }
}
