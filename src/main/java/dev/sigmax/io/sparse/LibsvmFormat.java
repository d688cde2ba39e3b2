package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.model.Provenance;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** LIBSVM and SVMlight. The files don't state their width, so a pass of its own finds it. */
public final class LibsvmFormat implements Format {
  private static final Pattern LABELS = Pattern.compile("[-+.,0-9eE]+");
  private static final Pattern FEATURE = Pattern.compile("(qid|[0-9]+):[^:]+");
  private static final Pattern ENDING = Pattern.compile(".*\\.(svm|libsvm|svmlight)");

  @Override
  public String name() {
    return "libsvm";
  }

  @Override
  public Text help() {
    return Text.of("LIBSVM and SVMlight. The labels are no part of the matrix.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    for (String line : head.replace("\357\273\277", "").lines().toList()) {
      List<String> words = List.of(line.split("#", -1)[0].strip().split("\\s+", 4));
      List<String> features =
          words.subList(LABELS.matcher(words.get(0)).matches() ? 1 : 0, Math.min(3, words.size()));
      if (!features.isEmpty() && !words.get(0).isEmpty()) {
        return features.stream().allMatch(word -> FEATURE.matcher(word).matches())
            || ENDING.matcher(fileName).matches();
      }
    }
    return ENDING.matcher(fileName).matches();
  }

  @Override
  public boolean isText() {
    return true;
  }

  /** What the first pass finds. */
  private static final class Extent implements Serializable {
    private static final long serialVersionUID = 1;

    private int least = 1;
    private int greatest;
    private long entries;

    Extent merge(Extent other) {
      least = Math.min(least, other.least);
      greatest = Math.max(greatest, other.greatest);
      entries += other.entries;
      return this;
    }
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<TextLayout> layouts =
        files.stream()
            .map(
                file ->
                    Lines.readHead(
                        file,
                        reading,
                        lines -> new TextLayout(file, lines.count(), lines.position(), reading)))
            .toList();
    reading.notes().columnsDependOnAllRows = true;
    Scan<TextLayout> scan = new Scan<>(reading, layouts);
    Options options = reading.options();
    Optional<Integer> first = options.find(ReadOptions.FIRST_INDEX);
    if (first.isPresent()
        && options.get(ReadOptions.COLUMNS).isEmpty()
        && options.get(ReadOptions.DROP).isEmpty()) {
      // A model takes any feature, so the width need not be found.
      return Attempt.done(
          List.of(
              rows(
                  files.get(0),
                  scan,
                  new Description(files.get(0).name(), new Shape(1, Limits.COLUMNS, 1), List.of()),
                  first.get(),
                  reading)));
    }
    Extent extent =
        scan.read(LibsvmFormat::survey).collect().stream().reduce(new Extent(), Extent::merge);
    extent.least = first.orElse(extent.least);
    return scan.confirmRecords().map(rows -> sources(files.get(0), scan, extent, rows, reading));
  }

  private static List<RowSource> sources(
      InputFile first, Scan<TextLayout> scan, Extent extent, long rows, Reading reading) {
    if (rows > 0 && extent.entries == 0) {
      throw new Fault(
              "no line has a feature such as 3:0.5.", "Name the file's real format with {format}.")
          .in(first, 0);
    }
    if (rows == 0) {
      return List.of();
    }
    int labels = reading.options().get(ReadOptions.OWN_LABELS) ? 1 : 0;
    Shape shape =
        new Shape(
            (double) rows,
            extent.greatest - extent.least + 1 + labels,
            (double) (extent.entries + labels * rows));
    return List.of(
        rows(
            first,
            scan,
            new Description(first.name(), shape, List.of(), false, 1),
            extent.least,
            reading));
  }

  private static RowSource rows(
      InputFile first, Scan<TextLayout> scan, Description description, int base, Reading reading) {
    boolean labelled = reading.options().get(ReadOptions.OWN_LABELS);
    int features = description.cols() - (labelled ? 1 : 0);
    Selection selection = new Selection(first.name(), List.of(), features, reading);
    LibsvmReader.Columns columns =
        new LibsvmReader.Columns(base, features, labelled, selection, reading.allowsMissing());
    reading.notes().provenance = Provenance.ofFeatures(base);
    RowSource all =
        scan.rows(
            description,
            (split, hadoop, report) ->
                new LibsvmReader(new LibsvmRows(split, hadoop, report), columns));
    return (labelled ? selection.withLabelAfter() : selection).applyTo(all, reading.notes());
  }

  private static SplitReader<Extent> survey(
      Split<TextLayout> split, Configuration hadoop, SplitReport report) throws IOException {
    LibsvmRows rows = new LibsvmRows(split, hadoop, report);
    return new SplitReader<>() {
      @Override
      public @Nullable Extent next() throws IOException {
        Extent extent = new Extent();
        while (rows.next()) {
          while (rows.nextFeature()) {
            extent.least = Math.min(extent.least, rows.index());
            extent.greatest = Math.max(extent.greatest, rows.index());
            extent.entries++;
          }
        }
        return extent.entries == 0 ? null : extent;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }
}
