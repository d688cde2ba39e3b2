package dev.sigmax;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Spells options as the methods of this package. */
enum JavaWording implements Wording {
  FILES,
  /** For a matrix that the program holds, which has no {@link FileOptions}. */
  HELD;

  private static final Map<String, String> NO_METHODS =
      Map.of(
          "driver-memory",
          "spark.driver.memory",
          "executor-memory",
          "spark.executor.memory",
          "jars",
          "spark.jars",
          "packages",
          "spark.jars.packages",
          "sql",
          "a Dataset",
          "table",
          "a Dataset",
          "each",
          "separate calls",
          "model-out",
          "SvdModel.save()");
  private static final Map<String, String> OF_DATASET =
      Map.of("columns", "the argument columns of SpectralNorm.of", "drop", "Dataset.drop()");
  private static final Map<String, String> RENAMED =
      Map.of(
          "tol",
          "tolerance",
          "decimal",
          "decimalComma",
          "k",
          "top",
          "variance",
          "topByVariance",
          "all",
          "spectrum",
          "span",
          "compareInSpan");
  private static final Set<String> OF_FILE_OPTIONS =
      Set.of(
          "format columns drop header skip separator decimal quote undirected array flatten strict"
              .split(" "));

  @Override
  public String option(String name, String value) {
    String method =
        RENAMED.getOrDefault(
            name,
            Pattern.compile("-(.)")
                .matcher(name)
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)));
    String call =
        (OF_FILE_OPTIONS.contains(name) ? "FileOptions." : "")
            + method
            + "("
            + (value.isEmpty() ? "" : argument(name, value))
            + ")";
    return NO_METHODS.getOrDefault(name, this == HELD ? OF_DATASET.getOrDefault(name, call) : call);
  }

  private static String argument(String name, String value) {
    String constant = value.toUpperCase(Locale.ROOT).replace('-', '_');
    return switch (name) {
      case "missing" -> "Missing." + constant;
      case "route" -> "Route." + constant;
      case "header", "decimal" -> String.valueOf(value.matches("yes|comma"));
      case "skip" -> value;
      default -> '"' + value + '"';
    };
  }

  /** A value that is out of range is an {@link IllegalArgumentException}. */
  static <T> Options with(Options options, Option<T> option, T value) {
    return checked(() -> options.with(option, value));
  }

  static <T> Options parsed(Options options, Option<T> option, String text) {
    return checked(() -> options.with(option, option.parse(text)));
  }

  private static Options checked(Supplier<Options> change) {
    try {
      return change.get();
    } catch (WrongUsage mistake) {
      throw new IllegalArgumentException(mistake.text.in(FILES), mistake);
    }
  }

  static Wording of(List<String> paths) {
    return paths.isEmpty() ? HELD : FILES;
  }

  /** Without the credentials in those paths. */
  static String safely(Text text, List<String> paths) {
    return Secrets.of(paths).hide(text.in(of(paths)));
  }

  /** A refusal is an {@link InputRefusedException}. */
  static <T> T refusing(List<String> paths, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      String message = safely(refusal.text(), paths);
      // A cause would show what the message hides.
      throw new InputRefusedException(
          message, message.equals(refusal.text().in(of(paths))) ? refusal.getCause() : null);
    }
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
