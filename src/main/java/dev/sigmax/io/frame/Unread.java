package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers that a field holds in a form that can't be read.
 *
 * @param vectors whether they may well be the matrix
 */
public record Unread(String what, boolean vectors) {
  private static final Pattern OF_BYTES =
      Pattern.compile("(?i)(.*[_. ])?(embeddings?|emb|vectors?|vec|features)([_ ].*)?");
  private static final Pattern OF_TEXT =
      Pattern.compile("(?i)(.*[_. ])?(embeddings?|emb)(_(b64|base64|str|json))?");

  /** What a column is made of at the bottom. */
  public enum Leaf {
    REAL,
    WHOLE,
    TRUTH,
    BYTES,
    TEXT,
    OTHER
  }

  /**
   * Judges one leaf of a column that is none of the kinds that are read. Text and bytes are never
   * looked into, so only the column's name tells of vectors there.
   *
   * @param lists how many lists or maps lie above the leaf
   * @param element whether it is itself a list's element
   */
  public static Optional<Unread> of(String column, Leaf leaf, int lists, boolean element) {
    return switch (leaf) {
      case REAL, WHOLE ->
          Optional.of(
              element || (lists > 0 && leaf == Leaf.REAL)
                  ? new Unread("vectors that are nested inside lists, maps or structs", true)
                  : new Unread("numbers that are nested inside it", false));
      case TRUTH -> Optional.of(new Unread("lists of truth values", true)).filter(any -> element);
      case BYTES, TEXT ->
          Optional.of(
                  new Unread(
                      "vectors that are encoded as text or bytes, to judge by its name", true))
              .filter(any -> (leaf == Leaf.BYTES ? OF_BYTES : OF_TEXT).matcher(column).matches());
      case OTHER -> Optional.empty();
    };
  }

  /** Of all a column's leaves. */
  public static @Nullable Unread worst(Stream<Optional<Unread>> leaves) {
    return leaves.flatMap(Optional::stream).max(Comparator.comparing(Unread::vectors)).orElse(null);
  }

  Fault fault(String column) {
    return new Fault(
            "it holds " + what + ", which Sigmax doesn't read.",
            "Write one flat list of numbers for each row, or make one with {sql}. If they are no"
                + " part of the matrix, leave them out with {drop}.")
        .at("column " + Text.quote(column));
  }
}
