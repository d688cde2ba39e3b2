package dev.sigmax.message;

import java.util.Locale;

/** Sizes in bytes, for people. */
public final class Sizes {
  /** The share of a heap that is ours to fill; Spark and the collector need the rest. */
  public static final double USABLE_HEAP = 0.8;

  private Sizes() {}

  public static String of(double bytes) {
    return bytes >= 0x1p30
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 0x1p30)
        : String.format(Locale.ROOT, "%.1f MB", bytes / 0x1p20);
  }

  /** Of this JVM. */
  public static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }
}
