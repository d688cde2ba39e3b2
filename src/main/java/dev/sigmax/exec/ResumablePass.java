package dev.sigmax.exec;

import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.rdd.MergeTree;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;

/**
 * A pass made of several jobs, whose partial sums are saved between them. Its bits are the same.
 */
final class ResumablePass<T extends Fields.State> {
  private final Checkpoint checkpoint;
  private final String name;
  private final OrderedMerge<Block, T> merge;
  private MergeTree<T> tree;
  private final int runs;
  private final ReportedRdd<Block> blocks;

  ResumablePass(
      Checkpoint checkpoint, String name, ReportedRdd<Block> blocks, OrderedMerge<Block, T> merge) {
    this.checkpoint = checkpoint;
    this.name = name;
    this.blocks = blocks;
    this.merge = merge;
    this.runs = blocks.partitions();
    this.tree = new MergeTree<>(merge.merger());
    if (!checkpoint.loadPass(name, this::serialize)) {
      tree = new MergeTree<>(merge.merger());
    }

    if (tree.leaves() > 0) {
      checkpoint.noteResumed(
          "%s of %s partitions of the pass for the %s"
              .formatted(
                  (long) Math.min(runs, tree.leaves()) * checkpoint.partitions() / runs,
                  checkpoint.partitions(),
                  name));
    }
  }

  boolean isDone() {
    return tree.leaves() >= runs;
  }

  T finish() {
    int wave = Integer.highestOneBit(2 * merge.cores() - 1);
    double unsaved = 0;
    while (!isDone()) {
      long began = System.nanoTime();
      int size = tree.leaves() == 0 ? wave : Math.min(wave, Integer.lowestOneBit(tree.leaves()));
      tree.add(blocks.reduceRange(merge, tree.leaves(), size), size);
      double seconds = (System.nanoTime() - began) / 1e9;
      // Cores idle at the end of each job, so jobs grow while they are short.
      boolean grows = size == wave && 4 * seconds < checkpoint.intervalSeconds;
      wave *= grows ? 2 : 1;
      unsaved += seconds;
      if (isDone() || unsaved + seconds * wave / size >= checkpoint.intervalSeconds) {
        checkpoint.savePass(name, this::serialize);
        unsaved = 0;
      }
    }
    return tree.total();
  }

  /** A sum for each bit of the number of runs that are done. */
  private void serialize(Fields fields) throws IOException {
    MergeTree<T> all = new MergeTree<>(merge.merger());
    Iterator<T> own = tree.subtrees().iterator();
    for (int left = fields.of("partitions_done", tree.leaves());
        left > 0;
        left -= Integer.highestOneBit(left)) {
      T sum = fields.isReading() ? merge.fold().apply(Collections.emptyIterator()) : own.next();
      sum.serialize(fields.within("sum_of_" + Integer.highestOneBit(left)));
      all.add(sum, Integer.highestOneBit(left));
    }
    tree = all;
  }
}
