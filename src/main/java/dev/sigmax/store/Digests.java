package dev.sigmax.store;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;

/** Short names for long descriptions. */
public final class Digests {
  private Digests() {}

  /** 128 bits of SHA-256, as hexadecimal digits. */
  public static String of(String text) {
    return DigestUtils.sha256Hex(text).substring(0, 32);
  }

  /** The same for many texts that start alike, given the rest of each. */
  public static UnaryOperator<String> after(String start) {
    MessageDigest begun = DigestUtils.updateDigest(DigestUtils.getSha256Digest(), start);
    return rest -> {
      try {
        return HexFormat.of()
            .formatHex(
                DigestUtils.updateDigest((MessageDigest) begun.clone(), rest).digest(), 0, 16);
      } catch (CloneNotSupportedException e) {
        return of(start + rest);
      }
    };
  }
}
