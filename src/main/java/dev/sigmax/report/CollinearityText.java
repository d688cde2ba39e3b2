package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.engine.Collinearity;
import dev.sigmax.engine.Result;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows which columns go together, where every value was found. */
final class CollinearityText {
  private static final int MOST_SHOWN = 5;

  private CollinearityText() {}

  /** Each starts with a line break. */
  static String lines(Result result) {
    return Collinearity.of(result)
        .map(
            all ->
                "\nties    "
                    + ties(all.ties())
                    + all.inflation()
                        .map(factors -> "\nvif     " + inflation(result, factors))
                        .orElse(""))
        .orElse("");
  }

  private static String name(String own) {
    return own.matches("[0-9]+") ? "column " + own : own.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private static String ties(List<Collinearity.Term> terms) {
    if (terms.size() == 1) {
      return "the smallest vector is " + name(terms.get(0).name()) + " alone";
    }
    String sum =
        terms.stream()
            .limit(MOST_SHOWN)
            .map(
                term ->
                    (term.loading() < 0 ? " - " : " + ")
                        + Digits.nearest(Math.abs(term.loading()), 3)
                        + " "
                        + name(term.name()))
            .collect(Collectors.joining());
    return "the smallest vector ties together "
        + sum.replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-")
        + (terms.size() > MOST_SHOWN ? " and more" : "");
  }

  private static String inflation(Result result, double[] factors) {
    return IntStream.range(0, factors.length)
            .boxed()
            .sorted(Comparator.comparingDouble(col -> -factors[col]))
            .limit(MOST_SHOWN)
            .map(
                col ->
                    name(result.matrix.nameOf(col))
                        + " "
                        + (Double.isFinite(factors[col])
                            ? Digits.nearest(factors[col], 3)
                            : "infinite"))
            .collect(Collectors.joining(", "))
        + (factors.length > MOST_SHOWN ? ", and the others no more" : "");
  }

  static void writeFields(JsonGenerator json, Result result, Collinearity all) throws IOException {
    json.writeArrayFieldStart("tied_columns");
    for (Collinearity.Term term : all.ties()) {
      json.writeStartObject();
      json.writeStringField("name", term.name());
      json.writeNumberField("loading", term.loading());
      json.writeNumberField("weight", term.weight());
      json.writeEndObject();
    }
    json.writeEndArray();
    Optional<double[]> factors = all.inflation();
    if (factors.isPresent()) {
      json.writeArrayFieldStart("vif");
      for (int col = 0; col < factors.get().length; col++) {
        json.writeStartObject();
        json.writeStringField("name", result.matrix.nameOf(col));
        Json.numberOrNull(json, "value", factors.get()[col]);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }
}
