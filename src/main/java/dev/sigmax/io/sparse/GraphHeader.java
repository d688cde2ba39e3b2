package dev.sigmax.io.sparse;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the comments at the top of an edge list say of its graph, as KONECT and SNAP write them.
 *
 * @param multiple whether two lines for the same nodes are two edges, whichever way they point
 */
record GraphHeader(boolean undirected, boolean multiple) {
  /** The first line of a KONECT file: the kind of graph, and the kind of weights. */
  static final Pattern KONECT =
      Pattern.compile(
          "%\\h*(sym|asym|bip)\\h+(unweighted|positive|dynamic|(?:multi)?(?:posweighted|signed|weighted))\\b");

  private static final Pattern SNAP = Pattern.compile("# Undirected graph\\b");

  static GraphHeader of(InputFile file) {
    Matcher konect = KONECT.matcher(file.firstLine());
    return konect.lookingAt()
        ? new GraphHeader(
            konect.group(1).equals("sym"), konect.group(2).matches("positive|dynamic|multi.*"))
        : new GraphHeader(SNAP.matcher(file.firstLine()).lookingAt(), false);
  }

  /** By this, of which it gives notice, or by the option. */
  boolean isUndirected(InputFile file, Reading reading) {
    boolean asked = reading.options().get(ReadOptions.UNDIRECTED);
    if (undirected && !asked) {
      reading
          .notes()
          .notice(
              file.name(),
              "its first line says that the graph is undirected, so each edge was mirrored.");
    }
    return undirected || asked;
  }
}
