package dev.sigmax.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times Sigmax and its peers in turns, so that each ratio comes from the same moment of one run.
 * All answers must agree. It prints a row of a Markdown table for each peer.
 */
final class Race {
  static final String HEADING =
      "| Work | Sigmax | Peer | Its time | Ratio (range) | Target |\n|---|---|---|---|---|---|";

  /** A peer that takes longer, or fails, is run once. */
  private static final double REPEATED_UP_TO_SECONDS = 30;

  private record Peer(String name, double target, Supplier<Lap> work, List<Lap> laps) {
    boolean isRepeated() {
      return laps.stream()
          .allMatch(lap -> lap.failure().isEmpty() && lap.seconds() <= REPEATED_UP_TO_SECONDS);
    }
  }

  private final String title;
  private final Supplier<Lap> ours;
  private final List<Peer> peers = new ArrayList<>();
  private int rounds = 3;

  Race(String title, Supplier<Lap> ours) {
    this.title = title;
    this.ours = ours;
  }

  /** The target is the least ratio of the peer's time to ours. */
  Race against(String name, double target, Supplier<Lap> work) {
    peers.add(new Peer(name, target, work, new ArrayList<>()));
    return this;
  }

  Race against(String name, Supplier<Lap> work) {
    return against(name, 0, work);
  }

  Race rounds(int count) {
    rounds = count;
    return this;
  }

  /** Returns whether the median ratios met their targets. A peer that fails has lost. */
  boolean run() {
    List<Lap> own = new ArrayList<>();
    List<Runnable> turns = new ArrayList<>();
    turns.add(
        () -> {
          own.add(ours.get());
          check(own.get(own.size() - 1).failure().isEmpty(), title + " succeeds: " + own);
        });
    for (Peer peer : peers) {
      turns.add(
          () -> {
            if (peer.isRepeated()) {
              peer.laps().add(peer.work().get());
            }
          });
    }
    for (int round = 0; round < rounds; round++) {
      turns.forEach(Runnable::run);
      // A virtual machine may give fresh memory faster to a process that follows a large one.
      Collections.rotate(turns, -1);
    }

    List<Lap> all =
        Stream.concat(own.stream(), peers.stream().flatMap(peer -> peer.laps().stream())).toList();
    check(
        all.stream().mapToDouble(Lap::lower).max().orElseThrow()
            <= all.stream().mapToDouble(Lap::upper).min().orElseThrow(),
        "all answers agree: " + all);
    boolean met = true;
    for (Peer peer : peers) {
      met &= report(peer, own);
    }
    return met;
  }

  private boolean report(Peer peer, List<Lap> own) {
    List<Lap> laps = peer.laps();
    String start = peer == peers.get(0) ? "| " + title + " | " + time(own) + " | " : "| | | ";
    Lap last = laps.get(laps.size() - 1);
    if (!last.failure().isEmpty()) {
      System.out.println(start + peer.name() + " | **fails**: " + last.failure() + " | | |");
      return true;
    }
    double[] ratios =
        IntStream.range(0, rounds)
            .mapToDouble(
                k -> laps.get(Math.min(k, laps.size() - 1)).seconds() / own.get(k).seconds())
            .sorted()
            .toArray();
    boolean met = ratios[rounds / 2] >= peer.target();
    System.out.printf(
        Locale.ROOT,
        "%s%s | %s%s | %.3g× (%.3g to %.3g) | %s |%n",
        start,
        peer.name(),
        time(laps),
        laps.size() == 1 ? ", once" : "",
        ratios[rounds / 2],
        ratios[0],
        ratios[rounds - 1],
        peer.target() == 0
            ? ""
            : new BigDecimal(peer.target(), new MathContext(3)).stripTrailingZeros().toPlainString()
                + (met ? "×" : "×, **missed**"));
    return met;
  }

  private static String time(List<Lap> laps) {
    double median = laps.stream().mapToDouble(Lap::seconds).sorted().toArray()[laps.size() / 2];
    return String.format(Locale.ROOT, "%.3g s", median);
  }

  static void check(boolean holds, String claim) {
    if (!holds) {
      throw new AssertionError("Wrong answer. It should hold that " + claim + ".");
    }
  }
}
