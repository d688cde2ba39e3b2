package dev.sigmax.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.model.Fit;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.options.Option;
import dev.sigmax.report.JsonReport;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** An answer to the Python package: named parts, in pieces that a task can carry. */
final class Parts {
  static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private static final int PIECE_BYTES = 1 << 23;
  private static final int MOST_NAMES = 1_000_000;

  final List<Row> rows = new ArrayList<>();

  void add(String part, String content) {
    add(part, content.getBytes(StandardCharsets.UTF_8));
  }

  /** Little-endian. */
  void add(String part, double[] numbers) {
    byte[] bytes = new byte[Math.multiplyExact(numbers.length, Double.BYTES)];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
    add(part, bytes);
  }

  private void add(String part, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += PIECE_BYTES) {
      rows.add(
          RowFactory.create(
              part,
              rows.size(),
              Arrays.copyOfRange(
                  bytes, at, (int) Math.min(bytes.length, (long) at + PIECE_BYTES))));
    }
  }

  /** Their names, unless there are too many, and the places of those that a vector has. */
  void addColumns(List<String> names, KeptColumns kept) {
    add("names", JSON.valueToTree(names.size() > MOST_NAMES ? List.of() : names).toString());
    add(
        "kept",
        IntStream.range(0, kept.count() == kept.total ? 0 : kept.count())
            .mapToDouble(kept::columnAt)
            .toArray());
  }

  /**
   * Its stored form, which ends in its vectors and a checksum of four bytes, and what Python shows
   * of it.
   */
  void addModel(Model model) {
    Fit fit = model.fit;
    add("model", ModelFormat.bytes(model));
    ObjectNode about =
        JSON.createObjectNode()
            .put("rows", fit.rows())
            .put("cols", model.cols())
            .put("complex", fit.complex())
            .put("centering", Option.spelling(fit.centering()))
            .put("normalization", Option.spelling(model.preparation.normalization))
            .put("failure_probability", fit.failureProbability())
            .put("bound", JsonReport.boundKind(fit.failureProbability() == 0))
            .put("triplets", model.labels.areIds());
    add("about", about.toString());
    Stream.of(fit.values(), fit.lower(), fit.upper(), fit.shares(), fit.vectorErrors())
        .forEach(numbers -> add("figures", numbers));
    add("mean", model.means());
    add("scale", model.scales());
    addColumns(model.labels.columns(), model.kept);
  }

  static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }
}
