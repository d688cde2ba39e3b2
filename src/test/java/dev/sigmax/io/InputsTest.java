package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.Options;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.RowSource;
import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files, folders and globs. */
class InputsTest {
  private final Path folder = MatrixFiles.folder();

  private String write(String name, String barred) {
    return MatrixFiles.write(folder.resolve(name), Read.lines(barred));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p[1].csv", "p*.csv", "a,b.csv", "_a.csv", ".a", "12:30 %41 #?.csv"})
  void aPathThatExistsAsTypedMeansThatFile(String name) {
    write("p1.csv", "9,9");
    assertThat(Read.of(1, write(name, "3,4")).stored()).isDeepEqualTo(new double[][] {{3, 4}});
  }

  @Test
  void partsAreStackedInTheOrderOfTheirNames() {
    write("part-2.csv", "a,b|5,6|");
    write("part-1.csv", "a,b|1,2|3,4");
    write("part-3.csv", "a,b|");
    write("part-4.csv", "");
    write("_SUCCESS", "done");
    double[][] stacked = {{1, 2}, {3, 4}, {5, 6}};

    assertThat(Read.of(2, folder.toString()).stored()).isDeepEqualTo(stacked);
    assertThat(Read.of(5, folder + "/part-*").stored()).isDeepEqualTo(stacked);
    assertThat(Read.of(1, "file:" + folder).stored()).isDeepEqualTo(stacked);
  }

  @Test
  void formatsMayBeMixed() {
    String mtx = write("m.mtx", "%%MatrixMarket matrix coordinate real general|4 2 1|2 2 6|");
    Read read =
        Read.of(3, write("t.csv", "1,2"), MatrixFiles.npy(new double[][] {{3, 4}}, false), mtx);

    assertThat(read.stored()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}, {0, 6}});
    assertThat(read.rows()).isEqualTo(6);
  }

  @Test
  void aFaultInALaterPartHasThatPartsLineNumber() {
    write("1.csv", "1,2|3,4|5,6|");
    String second = write("2.csv", "a,b|1,2|3,x|");
    assertThat(Read.refusal(3, folder.toString())).startsWith(second + ", line 3, column \"b\"");
  }

  @Test
  void partsThatDoNotMatchAreRefused() {
    String first = write("1.csv", "a,b|1,2|");
    assertThat(Read.refusal(1, first, write("2.csv", "1,2,3|")))
        .contains("has 3 columns", "--each");
    assertThat(Read.refusal(1, first, write("3.csv", "b,a|1,2|"))).contains("the same header");
  }

  @Test
  void whatIsMissingOrEmptyIsRefused() {
    assertThat(Read.refusal(1, folder.toString())).contains("no data here");
    assertThat(Read.refusal(1, folder + "/none.csv")).contains("none.csv: no such file");
    assertThat(Read.refusal(1, folder + "/*.none")).contains("no such file");
    assertThat(Read.refusal(1, write("e.csv", ""))).contains("e.csv: the file is empty");
    assertThat(Read.refusal(1, "nosuch://x/a.csv")).contains("can't be read");
    assertThat(Read.refusal(1, "")).contains("Check the path");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2|", "1,2||||||"})
  void aFileThatChangesBetweenPassesIsRefused(String changed) {
    String file = write("a.csv", "1,2|3,4|");
    BiFunction<RowSource, Notes, Attempt<Long>> twoPasses =
        (source, notes) -> {
          ReportedRdd<Block> blocks = source.blocks();
          blocks.collect();
          assertThat(source.confirm()).isEqualTo(Attempt.done(2L));
          write("a.csv", changed);
          blocks.collect();
          return source.confirm();
        };
    assertThatThrownBy(() -> Read.with(Options.DEFAULTS, List.of(file), twoPasses))
        .hasMessageContaining("while it was read");
  }

  @Test
  void aNoticeIsGivenOnceForAllParts() {
    write("1.csv", "Sales|a,b|1.5,2|");
    write("2.csv", "Sales|a,b|1.5,2|");
    assertThat(Read.of(2, folder.toString()).notices())
        .singleElement()
        .asString()
        .contains("1.csv and 1 more: ");
  }
}
