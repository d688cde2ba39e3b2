package dev.sigmax.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.serial.Fields;
import dev.sigmax.source.Reading;
import dev.sigmax.stats.GramSum;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A pass that dies between two of its jobs. */
class ResumablePassTest {
  private static final AtomicBoolean DYING = new AtomicBoolean();

  private static Reading reading(double interval) {
    return new Reading(
        LocalSpark.get(),
        new Configuration(),
        Options.DEFAULTS
            .with(NormOptions.CHECKPOINT, MatrixFiles.folder().toString())
            .with(NormOptions.CHECKPOINT_INTERVAL, interval),
        unopened -> null);
  }

  private static Checkpoint checkpoint(Reading reading) {
    return Checkpoint.begin(
            reading,
            "",
            4,
            Plan.of(Route.GRAM, new Plan.Partitions(13, false, 1), Tasks.oneForEach(13)))
        .orElseThrow();
  }

  @Test
  @Tag("slow")
  void itGoesOnFromItsLastSaveToTheSameBitsHoweverItsJobsAreCut() throws IOException {
    Random random = new Random(1);
    List<Block> blocks =
        Stream.generate(() -> Matrices.block(Matrices.random(3, 4, 1.0, random)))
            .limit(13)
            .toList();
    ReportedRdd<Block> rdd =
        ReportedRdd.read(
            LocalSpark.get().parallelize(blocks, blocks.size()),
            new ReportLog<Integer>(),
            (partition, some) -> {
              if (partition == 9 && DYING.getAndSet(false)) {
                throw new IllegalStateException("killed");
              }
              return new ReportedRdd.Output<>(some, () -> partition);
            });
    OrderedMerge<Block, GramSum> merge =
        new OrderedMerge<>(
            some -> GramSum.of(some, 4, Centering.CENTER), GramSum::merge, 99, 99, 3);
    Reading reading = reading(0);
    Checkpoint often = checkpoint(reading);
    Checkpoint seldom = checkpoint(reading(3600));

    DYING.set(true);
    assertThatThrownBy(() -> new ResumablePass<>(often, "sum", rdd, merge).finish())
        .hasMessageContaining("killed");
    GramSum resumed = new ResumablePass<>(often, "sum", rdd, merge).finish();
    GramSum growing = new ResumablePass<>(seldom, "sum", rdd, merge).finish();

    assertThat(reading.notes().notices(Wording.FLAGS))
        .singleElement()
        .asString()
        .contains("had 8 of 13 partitions");
    assertThat(List.of(bytesOf(resumed), bytesOf(growing)))
        .containsOnly(bytesOf(rdd.reduce(merge)));
  }

  private static byte[] bytesOf(GramSum sum) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    sum.serialize(Fields.to(new DataOutputStream(bytes), true));
    return bytes.toByteArray();
  }
}
