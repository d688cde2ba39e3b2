package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The data of one plot. The page's script hands it to ECharts. */
public final class Chart {
  /**
   * A long series keeps this many points from its start, and as many again spread over the rest.
   */
  private static final int DETAIL = 400;

  /**
   * An axis. A linear one fits the data, unless its ends are finite. One named "date" counts days
   * from 1970.
   */
  public record Axis(String name, boolean log, double min, double max) {
    public static Axis linear(String name) {
      return new Axis(name, false, Double.NaN, Double.NaN);
    }

    public static Axis log(String name) {
      return new Axis(name, true, Double.NaN, Double.NaN);
    }
  }

  /** How a series is drawn. */
  enum Style {
    LINE,
    PATH,
    CONTOUR,
    MARKS,
    LEVEL,
    BAND,
    CLOUD
  }

  private record Series(String name, Style style, List<double[]> points) {}

  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series = new ArrayList<>();

  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public <T> Chart line(String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return whole(name, thinned(items), x, y);
  }

  /** A line through all the items, for a series in which any one may matter. */
  public <T> Chart whole(String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return add(name, Style.LINE, points(items, x, y));
  }

  /** What lies between two values at each item, drawn behind the lines. */
  public <T> Chart band(
      String name,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> low,
      ToDoubleFunction<T> high) {
    return add(
        name,
        Style.BAND,
        items.stream()
            .map(
                item ->
                    new double[] {
                      x.applyAsDouble(item), low.applyAsDouble(item), high.applyAsDouble(item)
                    })
            .toList());
  }

  /** Points that stand out. Without any there is no series. */
  public <T> Chart marks(String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return items.isEmpty() ? this : add(name, Style.MARKS, points(items, x, y));
  }

  /** A threshold. */
  public Chart level(String name, double from, double to, double value) {
    return add(name, Style.LEVEL, List.of(new double[] {from, value}, new double[] {to, value}));
  }

  private static <T> List<double[]> points(
      List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return items.stream()
        .map(item -> new double[] {x.applyAsDouble(item), y.applyAsDouble(item)})
        .toList();
  }

  /** A point with a NaN in it breaks the line. */
  Chart add(String name, Style style, List<double[]> points) {
    series.add(new Series(name, style, points));
    return this;
  }

  static <T> List<T> thinned(List<T> items) {
    int stride = 1 + items.size() / DETAIL;
    return IntStream.range(0, items.size())
        .filter(i -> i < DETAIL || i % stride == 0 || i == items.size() - 1)
        .mapToObj(items::get)
        .toList();
  }

  String json() {
    return Json.object(
        json -> {
          json.writeStringField("title", title);
          write(json, "x", across);
          write(json, "y", up);
          json.writeArrayFieldStart("series");
          for (Series one : series) {
            write(json, one);
          }
          json.writeEndArray();
        });
  }

  private static void write(JsonGenerator json, String field, Axis axis) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("name", axis.name());
    json.writeBooleanField("log", axis.log());
    Json.numberOrNull(json, "min", axis.min());
    Json.numberOrNull(json, "max", axis.max());
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Series series) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", series.name());
    json.writeStringField("style", series.style().name().toLowerCase(Locale.ROOT));
    json.writeArrayFieldStart("points");
    for (double[] point : series.points()) {
      json.writeStartArray();
      for (double coordinate : point) {
        Json.numberOrNull(json, coordinate);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
