package dev.sigmax.bench;

import java.util.Arrays;
import java.util.Locale;

/** Times us and a peer in turns, so that each ratio comes from the same moment of the same run. */
final class Race {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;

  private Race() {}

  /** Prints the medians and the ratio's range, and returns whether the median met the target. */
  static boolean run(String title, double target, Runnable ours, Runnable peer) {
    double[] ourSeconds = new double[ROUNDS];
    double[] peerSeconds = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      int slot = Math.max(0, round);
      ourSeconds[slot] = seconds(ours);
      peerSeconds[slot] = seconds(peer);
      ratios[slot] = peerSeconds[slot] / ourSeconds[slot];
    }
    Arrays.sort(ourSeconds);
    Arrays.sort(peerSeconds);
    Arrays.sort(ratios);
    double ratio = ratios[ROUNDS / 2];
    System.out.printf(
        Locale.ROOT,
        "%s%n  Sigmax %.3f s, MLlib %.3f s: %.1fx (%.1f to %.1f); target %.0fx %s%n",
        title,
        ourSeconds[ROUNDS / 2],
        peerSeconds[ROUNDS / 2],
        ratio,
        ratios[0],
        ratios[ROUNDS - 1],
        target,
        ratio >= target ? "met" : "MISSED");
    return ratio >= target;
  }

  private static double seconds(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e9;
  }

  static void check(boolean holds, String claim) {
    if (!holds) {
      throw new AssertionError("Wrong answer. It should hold that " + claim + ".");
    }
  }
}
