package dev.sigmax.io.frame;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/** What pandas, Arrow and Spark note in a footer about columns that are stored as plain numbers. */
public final class FooterNotes {
  private static final ObjectMapper JSON = new ObjectMapper();

  private FooterNotes() {}

  /** The columns that are no data, each with the reason. */
  public static Map<String, String> bookkeeping(Map<String, String> footer) throws Fault {
    Map<String, String> reasons = new HashMap<>();
    try {
      addArrow(footer.getOrDefault("ARROW:schema", ""), reasons);
      for (JsonNode field :
          JSON.readTree(footer.getOrDefault("org.apache.spark.sql.parquet.row.metadata", ""))
              .path("fields")) {
        JsonNode type = field.path("type");
        if (Field.isSparkTime(type.path("elementType").asText(type.asText()))) {
          reasons.put(field.path("name").asText(), Field.TIMES);
        }
      }
      addPandas(footer.getOrDefault("pandas", ""), reasons);
    } catch (JsonProcessingException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Fault(
          "the footer's notes on the columns are damaged.", "Copy or write the file again.");
    }
    return reasons;
  }

  private static void addPandas(String text, Map<String, String> reasons)
      throws JsonProcessingException {
    // Python writes NaN where JSON has no such word.
    JsonNode pandas = JSON.reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).readTree(text);
    for (JsonNode column : pandas.path("columns")) {
      if (column.path("numpy_type").asText().matches("(timedelta|duration|period|datetime).*")) {
        reasons.put(column.path("field_name").asText(column.path("name").asText()), Field.TIMES);
      }
    }
    for (JsonNode index : pandas.path("index_columns")) {
      if (index.isTextual()) {
        reasons.put(index.asText(), Field.INDEX);
      }
    }
  }

  /**
   * A schema message in Base64, after its length, and in later versions a mark of −1 before that.
   */
  private static void addArrow(String text, Map<String, String> reasons) {
    if (text.isEmpty()) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(text));
    bytes.position(bytes.getInt(0) == -1 ? 8 : 4);
    Schema schema = new Schema();
    if (Message.getRootAsMessage(bytes).header(schema) == null) {
      return;
    }
    for (int k = 0; k < schema.fieldsLength(); k++) {
      var field = schema.fields(k);
      var leaf = field.childrenLength() == 1 ? field.children(0) : field;
      if (leaf.typeType() == Type.Duration) {
        reasons.put(field.name(), Field.TIMES);
      }
    }
  }
}
