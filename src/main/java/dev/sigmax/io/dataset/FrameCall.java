package dev.sigmax.io.dataset;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.ApplyFunctionExpression;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
import scala.runtime.AbstractFunction1;

/**
 * A function with the columns that it is to be given. SQL calls it by a name, which classic and
 * Connect sessions can both do.
 */
public final class FrameCall {
  private final RowFunction function;

  /** As SQL. */
  private final List<String> arguments;

  FrameCall(RowFunction function, List<String> arguments) {
    this.function = function;
    this.arguments = arguments;
  }

  /** Makes it a temporary function of the session, and returns the SQL that calls it. */
  public String register(SparkSession session, String name) {
    session
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(name, new Builder<>(function), "java_udf");
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** For a temporary function or view. */
  public static String newName() {
    return "sigmax_" + UUID.randomUUID().toString().replace("-", "");
  }

  public static void unregister(SparkSession session, String name) {
    session.sessionState().catalog().dropTempFunction(name, true);
  }

  /**
   * The frame with some members of the result, under their new names. It leaves no function behind,
   * since the new frame's plan holds it.
   */
  public Dataset<Row> addTo(Dataset<Row> frame, Map<String, String> members, Metadata ofFirst) {
    for (String column : members.values()) {
      if (Stream.concat(Stream.of(frame.columns()), members.values().stream())
              .filter(column::equalsIgnoreCase)
              .count()
          > 1) {
        throw Refusal.that(
            function.input,
            "already has a column " + Text.quote(column) + ".",
            "Choose another name for the new one.");
      }
    }
    String name = newName();
    List<Column> all = new ArrayList<>(List.of(functions.col("*")));
    members.forEach(
        (member, column) ->
            all.add(
                functions
                    .col(name)
                    .getField(member)
                    .as(column, all.size() == 1 ? ofFirst : Metadata.empty())));
    try {
      return frame
          .withColumn(name, functions.expr(register(frame.sparkSession(), name)))
          .select(all.toArray(Column[]::new))
          .drop(name);
    } finally {
      unregister(frame.sparkSession(), name);
    }
  }

  /** The arguments are a Seq, which is another class in Scala 2.12 than in 2.13. */
  private static final class Builder<S> extends AbstractFunction1<S, Expression> {
    private final RowFunction function;

    Builder(RowFunction function) {
      this.function = function;
    }

    @Override
    public Expression apply(S arguments) {
      try {
        return (Expression)
            ApplyFunctionExpression.class.getConstructors()[0].newInstance(function, arguments);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("This Spark can't apply a function to internal rows.", e);
      }
    }
  }
}
