package dev.sigmax.io.write;

import java.util.regex.Pattern;

/** Text as a cell of a CSV file, which a spreadsheet then shows as text. */
public final class CsvText {
  /** What makes a spreadsheet take a cell for a formula. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\t\r]");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\r\n]");

  private CsvText() {}

  public static String cell(String text) {
    String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
