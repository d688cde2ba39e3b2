package dev.sigmax.io;

import dev.sigmax.io.array.TenX;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.list.Listing;
import dev.sigmax.io.scan.Format;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Origin;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Sources;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/** Some files, folders or globs, as the one source of their rows. */
public final class FileMatrix implements Origin {
  private final String name;
  private final Listing listing;
  private final Configuration hadoop;
  private final boolean ofTenX;

  private final List<Map.Entry<String, Text>> notices = new ArrayList<>();

  /** Neighbouring files of one format are opened together. */
  private final List<Map.Entry<Format, List<InputFile>>> groups = new ArrayList<>();

  /** Lists the files, and tells the format of each. */
  public static Reading open(JavaSparkContext spark, List<String> inputs, Options options) {
    return open(spark, spark.hadoopConfiguration(), inputs, options);
  }

  public static Reading open(
      JavaSparkContext spark, Configuration hadoop, List<String> inputs, Options options) {
    return new Reading(spark, hadoop, options, new FileMatrix(inputs, options, hadoop));
  }

  private FileMatrix(List<String> inputs, Options options, Configuration hadoop) {
    this.name = String.join(" ", inputs);
    this.listing = Listing.of(inputs, options.find(ReadOptions.FORMAT), hadoop);
    this.hadoop = hadoop;
    List<InputFile> matrices = TenX.matrices(listing.files());
    this.ofTenX = matrices.size() < listing.files().size();
    Iterator<InputFile> listed = matrices.iterator();
    for (Formats.Examined examined : Headers.examine(matrices, options, hadoop)) {
      String outer = listed.next().name();
      examined.notices().forEach(notice -> notices.add(Map.entry(outer, notice)));
      Format format = examined.format();
      if (groups.isEmpty() || !groups.get(groups.size() - 1).getKey().equals(format)) {
        groups.add(Map.entry(format, new ArrayList<>()));
      }
      groups.get(groups.size() - 1).getValue().add(examined.file());
    }
  }

  @Override
  public Attempt<RowSource> open(Reading reading) {
    if (reading.options().get(ReadOptions.COLUMNS).isEmpty()
        && !ReadOptions.isTriplets(reading.options())) {
      listing.warnOfPartitions(reading.notes());
    }
    if (ofTenX) {
      TenX.noteGenes(name, "of this 10x Genomics folder only matrix.mtx was read. It", reading);
    }
    Attempt<List<List<RowSource>>> opened =
        Attempt.each(groups, group -> open(group.getKey(), group.getValue(), reading));
    groups.forEach(group -> group.getValue().forEach(InputFile::forgetEnds));
    return opened.map(parts -> stack(parts.stream().flatMap(List::stream).toList(), reading));
  }

  private static Attempt<List<RowSource>> open(
      Format format, List<InputFile> files, Reading reading) {
    Options options = reading.options();
    String first = files.get(0).name();
    if (options.get(ReadOptions.SKIP) > 0 && !format.isText()) {
      reading.notes().warn(first, "{skip} has no effect on a binary format.");
    }
    if (files.get(0).wantedArray(options).isPresent()
        && !format.ownOptions().contains(ReadOptions.ARRAY)) {
      reading.notes().warn(first, "{array} has no effect, since this format has no named arrays.");
    }
    if (options.get(ReadOptions.UNDIRECTED)
        && !format.ownOptions().contains(ReadOptions.UNDIRECTED)) {
      throw new Refusal(first, "only triplets can be undirected.", "Add {format triplets}.");
    }
    return format.open(files, reading);
  }

  private RowSource stack(List<RowSource> parts, Reading reading) {
    if (parts.isEmpty()) {
      throw new Refusal(name, "there are no rows of numbers.", "Check the step that wrote it.");
    }
    Description top = parts.get(0).description();
    parts.forEach(part -> requireAlike(top, part.description()));
    RowSource rows = Sources.cleaned(Sources.stacked(name, parts), reading);
    return top.complex() && !reading.options().get(ReadOptions.AS_STORED)
        ? Sources.complex(rows, reading)
        : rows;
  }

  private static void requireAlike(Description top, Description part) {
    Description.requireSameWidth(top.name(), top.cols(), part.name(), part.cols());
    if (top.complex() != part.complex()) {
      throw Refusal.that(
          part.name() + " and " + top.name(),
          "can't be stacked, since only one is complex.",
          "Save both as complex, or use {each}.");
    }
    List<String> names = part.columnNames();
    if (!names.equals(top.columnNames())
        && !names.isEmpty()
        && Set.copyOf(names).equals(Set.copyOf(top.columnNames()))) {
      throw Refusal.that(
          part.name(),
          "has the columns of " + top.name() + " in another order.",
          "Give both the same order.");
    }
  }

  @Override
  public Notes newNotes() {
    Notes notes = listing.newNotes();
    notices.forEach(notice -> notes.warn(notice.getKey(), "%s", notice.getValue()));
    return notes;
  }

  @Override
  public String fingerprint() {
    return listing.fingerprint();
  }

  @Override
  public double sharedBytes() {
    List<InputFile> files = listing.files();
    return files.size() == 1 ? 0 : files.stream().mapToDouble(InputFile::unpackedLength).sum();
  }

  @Override
  public void requireUnchanged() {
    listing.requireUnchanged(hadoop);
  }
}
