package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.text.Lines;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which lines of a table are no rows. */
public final class Comments {
  /** A row that starts with a spreadsheet's error value, in any language, is no comment. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|[\\p{Lu}/0]+[!?]|[\\p{Lu}/#]+([,;\\t]|$)(?!\\p{L}))");

  /** Such as "#one,1.5" or "#ff0000 3": a row, where the first column holds labels. */
  private static final Pattern LABELLED_ROW =
      Pattern.compile("[#%][^\\s#%,;|][^,;\\t|]*[,;\\t| ]\\s*\"?[+-]?\\.?[0-9]");

  private static final Pattern OCTAVE_TYPE = Pattern.compile("# (type|ndims): (.*)");
  private static final Pattern PLAIN_TYPE = Pattern.compile("(global )?(float )?(matrix|scalar)");

  private Comments() {}

  static boolean isMarked(Lines lines) {
    int mark = lines.firstMark();
    return mark == '#' || mark == '%';
  }

  /** By its own spelling. Where rows have labels, one with the shape of a row is none either. */
  public static boolean isComment(Lines lines, TableKind kind, boolean labelledRows) {
    if (!isMarked(lines)) {
      return false;
    }
    String text = lines.text();
    // A name or a document may start with such a mark.
    if (kind == TableKind.NAMES) {
      return text.matches("(?s)[#%]+( .*)?");
    } else if (kind == TableKind.VECTORS) {
      return !VectorCells.hasBracket(lines) && ",;\t".indexOf(lines.bytes()[lines.to() - 1]) < 0;
    }
    return !SPREADSHEET_ERROR.matcher(text).lookingAt()
        && !(labelledRows && LABELLED_ROW.matcher(text).lookingAt());
  }

  /** Octave's own text format is a table only for one full, real matrix. */
  static void checkOctave(String comment, boolean belowData) throws Fault {
    Matcher type = OCTAVE_TYPE.matcher(comment);
    if (belowData && comment.startsWith("# name: ")) {
      throw new Fault("a second variable starts here.", "Save one matrix in each file.");
    }
    if (type.matches() && !PLAIN_TYPE.matcher(type.group(2)).matches()) {
      throw new Fault(
          "Octave saved no full, real matrix here.",
          "Save full(double(A)), or write Matrix Market.");
    }
  }
}
