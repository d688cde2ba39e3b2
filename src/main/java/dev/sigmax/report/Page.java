package dev.sigmax.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** One HTML file that needs no network: its style, its script and ECharts are all inside it. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private Page element(String tag, String text) {
    body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    return this;
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  public Page preformatted(String text) {
    return element("pre", text);
  }

  /** Whether a verdict is good news. */
  public enum Tone {
    GOOD,
    DOUBTFUL,
    BAD
  }

  public Page verdict(Tone tone, String headline, List<String> reasons) {
    body.append("<section class=\"verdict " + tone.name().toLowerCase(Locale.ROOT) + "\">\n");
    heading(headline);
    reasons.forEach(this::paragraph);
    body.append("</section>\n");
    return this;
  }

  /**
   * A table whose rows become cards in a narrow window. Its last column is a remark, which gets a
   * line of its own.
   */
  public Page records(Table table) {
    body.append("<div class=\"records\">").append(table.html(true)).append("</div>\n");
    return this;
  }

  public Page table(Table table) {
    body.append(table.html());
    return this;
  }

  /** One of a list of bars. Its length is from −1 to 1. */
  public record Bar(String name, String label, double length) {}

  /** For each title, bars to the left and the right of 0. The longest spans its half. */
  Page loadings(Map<String, List<TopColumns.Weight>> vectors) {
    Map<String, List<Bar>> all = new LinkedHashMap<>();
    vectors.forEach(
        (name, weights) ->
            all.put(
                name,
                weights.stream()
                    .map(
                        weight ->
                            new Bar(
                                weight.name(),
                                (weight.loading() < 0 ? "−" : "+")
                                    + Digits.nearest(Math.abs(weight.loading()), 3),
                                weight.loading() / Math.abs(weights.get(0).loading())))
                    .toList()));
    return bars(all, true);
  }

  /** For each title, bars that start at the left. */
  public Page shares(Map<String, List<Bar>> lists) {
    return bars(lists, false);
  }

  private Page bars(Map<String, List<Bar>> lists, boolean signed) {
    body.append("<div class=\"loadings\">\n");
    lists.forEach(
        (name, bars) -> {
          body.append("<section>\n");
          element("h3", name);
          for (Bar bar : bars) {
            body.append(
                String.format(
                    Locale.ROOT,
                    "<div><span>%s</span><span>%s</span><i class=\"%s\" style=\"width:"
                        + " %.1f%%\"></i></div>\n",
                    escape(bar.name()),
                    escape(bar.label()),
                    !signed ? "share" : bar.length() < 0 ? "negative" : "positive",
                    (signed ? 50 : 100) * Math.abs(bar.length())));
          }
          body.append("</section>\n");
        });
    body.append("</div>\n");
    return this;
  }

  /** Side by side, as far as the window allows. */
  public Page charts(List<Chart> charts) {
    body.append("<div class=\"charts\">\n");
    for (Chart chart : charts) {
      // With no < in it, no text can end the script element.
      body.append("<figure><script type=\"application/json\">")
          .append(chart.json().replace("<", "\\u003c"))
          .append("</script></figure>\n");
    }
    body.append("</div>\n");
    return this;
  }

  public void writeTo(OutputStream out) throws IOException {
    String html =
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="sigmax-format-version" content="1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        %s<script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """
            .formatted(
                escape(title), resource("page.css"), body, resource(ECHARTS), resource("page.js"));
    out.write(html.getBytes(StandardCharsets.UTF_8));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Text whose long lines wrap, for a notebook. */
  static String wrapped(String text) {
    return "<pre style=\"white-space: pre-wrap\">" + escape(text) + "</pre>";
  }
}
