package dev.sigmax.io.scan;

import dev.sigmax.io.file.InputFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The units from start up to end of one file's data. Indices follow the order of the data. */
public final class Split<L extends Layout> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int USUAL_REPLICAS = 3;

  public final int index;
  public final L layout;
  public final long start;
  public final long end;

  /** Null where the task opens the very file that the driver does. */
  @Nullable DriverCopy copy;

  Split(int index, L layout, long start, long end) {
    this.index = index;
    this.layout = layout;
    this.start = start;
    this.end = end;
  }

  /** The few hosts that store the most of these splits' bytes, the best first. */
  static List<String> hostsOf(List<? extends Split<?>> splits) {
    Map<String, Double> bytes = new TreeMap<>();
    for (Split<?> split : splits) {
      InputFile file = split.layout.file();
      double unit = (double) file.length() / split.layout.units();
      file.bytesByHost(unit * split.start, unit * split.end)
          .forEach((host, stored) -> bytes.merge(host, stored, Double::sum));
    }
    return bytes.keySet().stream()
        .sorted(Comparator.comparingDouble(host -> -bytes.getOrDefault(host, 0.0)))
        .limit(USUAL_REPLICAS)
        .toList();
  }

  /**
   * Lays the files end to end and cuts them into partitions, each a list of splits, as evenly as
   * their formats allow. There may be fewer than were asked for, but there is at least one.
   */
  static <L extends Layout> List<List<Split<L>>> cut(List<L> layouts, int partitions) {
    double total = layouts.stream().mapToDouble(layout -> (double) layout.units()).sum();
    List<List<Split<L>>> result = new ArrayList<>();
    List<Split<L>> current = new ArrayList<>();
    int index = 0;
    int boundary = 1;
    double before = 0;
    for (L layout : layouts) {
      long position = 0;
      while (position < layout.units()) {
        long wanted = Math.round(total * boundary / partitions - before);
        boolean endsHere = boundary < partitions && wanted <= layout.units();
        long end = endsHere ? cutNear(layout, Math.max(0, wanted)) : layout.units();
        if (end > position) {
          current.add(new Split<>(index++, layout, position, end));
          position = end;
        }
        if (endsHere) {
          boundary++;
          result.add(current);
          current = new ArrayList<>();
        }
      }
      before += (double) layout.units();
    }
    result.add(current);
    result.removeIf(List::isEmpty);
    return result.isEmpty() ? List.of(current) : result;
  }

  private static long cutNear(Layout layout, long unit) {
    return layout.file().isSequential() ? layout.nearerEnd(unit) : layout.cutNear(unit);
  }
}
