package dev.sigmax.bridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.WrongUsage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.types.StructType;

/**
 * The form that the Python package uses: one option with a request in JSON, and an answer in named
 * parts. A mistake is a part too, since each kind of session wraps exceptions in its own way.
 */
final class PythonCall implements Relations.Call {
  static final String OPTION = "python";

  /** Raise it with the package's, whenever either side would misread the other. */
  private static final int PROTOCOL = 3;

  private final String text;

  PythonCall(String text) {
    this.text = text;
  }

  @Override
  public StructType schema() {
    return StructType.fromDDL("part string, piece int, content binary");
  }

  @Override
  public List<Row> answer(SparkSession session, List<String> wanted) {
    JsonNode request;
    try {
      request = Parts.JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "The option " + OPTION + " is for Sigmax's Python package.", e);
    }
    Secrets secrets =
        Secrets.of(
            Stream.of(request.path("paths"), request.at("/options/reference"))
                .flatMap(list -> Parts.texts(list).stream())
                .toList());
    Parts parts = new Parts();
    try {
      Optional<Dataset<Row>> frame = takeView(session, request.path("view").asText());
      if (request.path("protocol").asInt() == PROTOCOL) {
        new PythonRequest(session, request, frame, parts).answer();
      } else {
        parts.add("mismatch", String.valueOf(getClass().getPackage().getImplementationVersion()));
      }
    } catch (Refusal refusal) {
      parts.add("refusal", secrets.hide(refusal.text().in(PythonRequest.wording(request))));
    } catch (WrongUsage mistake) {
      parts.add("refusal", secrets.hide(mistake.text.in(PythonRequest.wording(request))));
    }
    return parts.rows;
  }

  /** Spark's public way to drop a view would also take the user's DataFrame out of the cache. */
  static Optional<Dataset<Row>> takeView(SparkSession session, String view) {
    SessionCatalog catalog = session.sessionState().catalog();
    if (catalog.getRawTempView(view).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(session.table(view));
    } finally {
      catalog.dropTempView(view);
    }
  }
}
