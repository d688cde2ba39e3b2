package dev.sigmax.io;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/**
 * The kinds of file that can't be read, each with its name and a way forward. Some would otherwise
 * pass for a table, and give the norm of another matrix.
 */
final class ForeignKinds {
  private static final String CONVERT = "Save it as CSV, .npy or Parquet.";
  private static final String EXPORT =
      "Save the matrix in it as .npy, or as Matrix Market if it is sparse.";
  private static final String ADJACENCY =
      "Save its adjacency matrix as Matrix Market, or with scipy.sparse.save_npz.";
  private static final String BY_SPARK = "Load it with Spark, and save it as Parquet.";

  /** The test is given the file's name in lower case, and its first bytes as Latin-1. */
  private record Kind(String name, String remedy, BiPredicate<String, String> test) {}

  /** A type below 5,000 in either byte order, the two sides, and a flag of 0 or 1. */
  private static final Pattern MAT_4 = Pattern.compile("(?s)(..\0\0|\0\0..).{8}[\0\1]\0\0[\0\1]");

  private static final Pattern PAJEK =
      Pattern.compile("(?is)[*](vertices\\s+[0-9].*|(arcs|edges)(list)?(\\s+:.*)?)");

  /** The line that states the problem. */
  private static final Pattern DIMACS =
      Pattern.compile(
          "(?is)p\\h+(aux(\\h+[a-z0-9]+){2}"
              + "|(edges?|col|clq|graph|sp|max|min|asn|mat|w?cnf|sat|tw|td|ds|cep)\\h+[0-9]+)"
              + "\\h+[0-9]+(\\h.*)?");

  /** No option makes these readable. */
  private static final List<Kind> BINARY =
      List.of(
          named("packed with LZO", BY_SPARK, "lzo"),
          starting(
              "a 7z or RAR archive",
              "Unpack it, and name the matrix in it.",
              "7z\274\257|Rar!\032"),
          starting("an Excel workbook", "Save the sheet as CSV.", "\320\317\021\340"),
          zip(
              "an Excel workbook (xlsx)",
              "Save the sheet as CSV.",
              "\\[Content_Types]\\.xml|xl/|docProps/|_rels/"),
          zip(
              "an OpenDocument workbook",
              "Save the sheet as CSV.",
              "mimetypeapplication/vnd\\.oasis"),
          zip(
              "a PyTorch checkpoint, which is pickled and never loaded",
              "Save the weights as safetensors.",
              "[^\0]{1,200}/data\\.pkl"),
          starting(
              "packed with compress, lzma, lzip, or a rare framing of LZ4 or Snappy",
              "Unpack it first.",
              "(?s)\037\235|]\0\0.{2}\377{8}|LZIP\1|\002!L\030|\377\006\0\0sNaPpY|\202SNAPPY\0"),
          starting(
              "Parquet with an encrypted footer",
              "Read it with {sql} and its keys.",
              "PARE(?s).{0,64}[\0-\010]"),
          starting("HDF4", EXPORT, "\016\003\023\001"),
          new Kind(
              "a MAT-file of version 4",
              "Save it with -v7, or with scipy.io.savemat.",
              (name, head) -> name.endsWith(".mat") && MAT_4.matcher(head).lookingAt()),
          starting("NetCDF in its classic format", "Convert it with nccopy -k nc4.", "CDF[\1\2\5]"),
          starting(
              "Feather in its first version",
              "Write it again with a later pyarrow.",
              "FEA1[\0-\010]"),
          starting("Avro", BY_SPARK, "Obj\1"),
          starting("a Hadoop SequenceFile", BY_SPARK, "SEQ[\4-\6]"),
          starting("a SQLite database", CONVERT, "SQLite format 3\0"),
          starting("R's own data", CONVERT, "RD[XA][23]\n|X\n\0\0\0[\2\3]"),
          starting("GGUF", EXPORT, "GGUF[\1-\3]\0"),
          starting("a Python pickle, which is never loaded", EXPORT, "(?s)\200[\2-\5].{0,254}\0"),
          starting(
              "word2vec's binary format",
              "Save the vectors as .npy.",
              "[0-9]+ [0-9]+\n[^ \n]+ (?s).{0,2000}?[\0-\010]"));

  /** Told from the text below the skipped lines. None is a list of triplets. */
  private static final List<Kind> TEXT =
      List.of(
          starting(
              "a pointer of Git LFS",
              "Fetch the data with git lfs pull.",
              "version https://git-lfs"),
          starting("GraphML or GEXF", ADJACENCY, "(?s)\\s*+(<[?!].{0,1000}?)?<(graphml|gexf)\\b"),
          starting(
              "XML or HTML",
              "Check the step that fetched it, or save it as CSV.",
              "(?i)\\s*+<(\\?xml |!doctype |html[ >])"),
          starting(
              "a graph in GML", ADJACENCY, "(Creator .*\\s++)?(Version .*\\s++)?graph\\s*+\\["),
          starting("a graph in DOT", ADJACENCY, "(strict )?(di)?graph( \\S+)?\\s*+\\{"),
          new Kind("a graph in Pajek's format", ADJACENCY, (name, head) -> hasLine(head, PAJEK)),
          new Kind(
              "a graph or a problem in the DIMACS format",
              ADJACENCY,
              (name, head) -> isDimacs(head)),
          new Kind(
              "a graph in the METIS format",
              ADJACENCY,
              (name, head) -> MetisGraphs.startsWithOne(head)),
          starting(
              "a matrix in the Harwell-Boeing or Rutherford-Boeing format",
              "Read it with scipy.io.hb_read and save it with scipy.sparse.save_npz, or fetch it as"
                  + " Matrix Market.",
              "(?i).*+\\R[ 0-9]++\\R[rcpiq][suhzr][ae]( ++[0-9]++){3,4} *+\\R *+\\("),
          starting(
              "sparse ARFF",
              "Save it as LIBSVM or Matrix Market.",
              "(?ims)(?=.*?^@relation).*?^@data(\\s*+%[^\n]*+){0,50}+\\s*+\\{"));

  /** These would pass for triplets, or get advice that drops their weights. */
  private static final List<Kind> NO_TRIPLETS =
      List.of(
          starting(
              "Matrix Market, whose line of sizes is no entry",
              "Leave out {format}.",
              "(?i)\\s*+%%?MatrixMarket"),
          starting(
              "JSON",
              "Use {sql} with {format triplets}, as in SELECT src, dst FROM json.`PATH`.",
              "\\s*+(\\[\\s*+)?\\{\\s*+\"[^\"\n]*+\"\\s*+:"));

  private static final Kind NETWORKX =
      starting(
          "a NetworkX edge list with attributes",
          "Use {format triplets}, with {undirected} for a Graph.",
          "(#.*+\\s++){0,50}+\\S++ \\S++ \\{('.*)?}\\s");

  private ForeignKinds() {}

  private static Kind starting(String name, String remedy, String pattern) {
    Pattern start = Pattern.compile(pattern);
    return new Kind(name, remedy, (file, head) -> start.matcher(head).lookingAt());
  }

  /** Titles, comments and other sections may come before it. */
  private static boolean hasLine(String head, Pattern line) {
    return head.lines().map(String::strip).anyMatch(line.asMatchPredicate());
  }

  /** Its comments start with c, and may fill the whole head. */
  private static boolean isDimacs(String head) {
    return hasLine(head, DIMACS)
        || (head.length() > InputFile.HEAD_BYTES / 2
            && head.stripTrailing()
                .lines()
                .allMatch(line -> line.isBlank() || line.matches("(?s)c(\\h.*)?"))
            && Pattern.compile("(?m)^c\\h+[A-Za-z]").matcher(head).find());
  }

  /** By the name of the archive's first member. */
  private static Kind zip(String name, String remedy, String member) {
    return starting(name, remedy, "(?s)PK\003\004.{26}(" + member + ")");
  }

  /** For binary data with no mark of its own. */
  private static Kind named(String name, String remedy, String endings) {
    Pattern ending = Pattern.compile("(?s).*\\.(" + endings + ")");
    return new Kind(
        name,
        remedy,
        (file, head) ->
            ending.matcher(file).matches()
                && !head.matches("(?s)(PAR1|ORC|\223NUMPY).*")
                && head.chars().anyMatch(c -> c < '\t'));
  }

  static void refuseBinary(InputFile file, String name, String head) {
    refuse(BINARY, file, name, head);
  }

  /** For a file that would be read as a table, or as triplets, unless the user has insisted. */
  static void refuseText(InputFile file, String name, String head, Options options) {
    String text = head.replaceFirst("^\357\273\277", "");
    boolean plainTriplets =
        ReadOptions.isTriplets(options) && options.get(ReadOptions.COLUMNS).isEmpty();
    if (options.find(ReadOptions.FORMAT).isEmpty() || plainTriplets) {
      refuse(TEXT, file, name, text);
      refuse(plainTriplets ? NO_TRIPLETS : List.of(NETWORKX), file, name, text);
    }
  }

  private static void refuse(List<Kind> kinds, InputFile file, String name, String head) {
    for (Kind kind : kinds) {
      if (kind.test().test(name, head)) {
        throw new Fault("the file is " + kind.name() + ".", kind.remedy()).in(file, 0);
      }
    }
  }
}
