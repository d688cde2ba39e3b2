package dev.sigmax.job;

import dev.sigmax.message.Nearest;
import dev.sigmax.message.Text;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Puts a date into the texts of a job file. It is a parsed date, so only digits and dashes come of
 * it.
 */
final class Dates {
  static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

  private static final Map<String, String> VARIABLES =
      Map.of("date", "uuuu-MM-dd", "year", "uuuu", "month", "MM", "day", "dd");

  /** SQL's quoted texts and comments, or else the date with any DATE before it. */
  private static final Pattern IN_SQL =
      Pattern.compile(
          "(?s)'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/"
              + "|(\\b(?i:date|timestamp)\\s+)?(\\$[{]date}|\\$[{]year}-\\$[{]month}-\\$[{]day})");

  private Dates() {}

  static String fill(Yaml place, String typed, LocalDate date) {
    return VARIABLE
        .matcher(typed)
        .replaceAll(
            variable -> {
              String pattern = VARIABLES.get(variable.group(1));
              if (pattern == null) {
                throw place.mistake(
                    Text.quote(variable.group())
                        + " is no variable."
                        + Nearest.suggest(variable.group(1), new TreeSet<>(VARIABLES.keySet())));
              }
              return date.format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
            });
  }

  /** Outside quotes the date becomes a literal, since SQL takes 2026-03-01 for a difference. */
  static String fillQuery(Yaml place, LocalDate date) {
    String quoted =
        IN_SQL
            .matcher(place.text())
            .replaceAll(
                found ->
                    found.group(2) == null
                        ? "$0"
                        : found.group(1) == null ? "DATE '$2'" : "$1'$2'");
    return fill(place, quoted, date);
  }
}
