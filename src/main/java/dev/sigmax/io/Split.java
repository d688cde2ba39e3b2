package dev.sigmax.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The units from start up to end of one file's data. Indices follow the order of the data. */
final class Split<L extends Layout> implements Serializable {
  private static final long serialVersionUID = 1;

  final int index;
  final L layout;
  final long start;
  final long end;

  private Split(int index, L layout, long start, long end) {
    this.index = index;
    this.layout = layout;
    this.start = start;
    this.end = end;
  }

  /** Lays the files end to end and cuts them into equal partitions, each a list of splits. */
  static <L extends Layout> List<List<Split<L>>> cut(List<L> layouts, int partitions) {
    long total = layouts.stream().mapToLong(Layout::units).sum();
    List<List<Split<L>>> result = new ArrayList<>();
    int index = 0;
    int file = 0;
    long position = 0;
    for (int p = 0; p < partitions; p++) {
      List<Split<L>> splits = new ArrayList<>();
      long wanted = total / partitions + (p < total % partitions ? 1 : 0);
      while (wanted > 0) {
        L layout = layouts.get(file);
        long taken = Math.min(wanted, layout.units() - position);
        if (taken > 0) {
          splits.add(new Split<>(index++, layout, position, position + taken));
        }
        wanted -= taken;
        position += taken;
        if (position == layout.units()) {
          file++;
          position = 0;
        }
      }
      result.add(splits);
    }
    return result;
  }
}
