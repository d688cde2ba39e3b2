package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Tells a model's weights that are stored as codes, with their scales apart: by GPTQ, AWQ,
 * bitsandbytes, MLX, Keras and the like. Only the names tell.
 */
final class QuantisedWeights {
  private static final Pattern CODES =
      Pattern.compile(
          "(?s)(.*[./])?(q_?weight|weight[._](packed|_?data)|w_q)|.*[._]blocks",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern WEIGHTS = Pattern.compile("(?s)(.*[./])?(weight|kernel)");
  private static final Pattern SCALES =
      Pattern.compile(
          "(?s)(.*[./_])?(scales?(_inv|_2)?|SCB|absmax|quant_(map|state.*)|q?zeros|zero_point|g_idx|biases)");

  private QuantisedWeights() {}

  /** For an array of integers: whether a scale of the same layer stands beside it. */
  static boolean hasScales(String name, Collection<String> all) {
    return (CODES.matcher(name).matches() || WEIGHTS.matcher(name).matches())
        && hasAnyScale(name, all);
  }

  private static boolean hasAnyScale(String name, Collection<String> all) {
    String layer = name.replaceFirst("[^./]*$", "");
    return all.stream()
        .anyMatch(other -> !other.equals(name) && other.startsWith(layer) && isScale(other));
  }

  /** For a tensor of integers. Its scales may be in another file of the model. */
  static boolean areCodes(String name, Collection<String> all) {
    return CODES.matcher(name).matches()
        || name.matches("(?s).*[.](weight|qzeros)")
        || hasAnyScale(name, all);
  }

  static boolean isScale(String name) {
    return SCALES.matcher(name).matches();
  }

  static Fault refusal() {
    return new Fault(
        "these weights are quantised, so the stored numbers are codes and not the weights.",
        "Dequantise the model, and save it as float32, float16 or bfloat16.");
  }
}
