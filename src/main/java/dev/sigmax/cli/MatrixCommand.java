package dev.sigmax.cli;

import dev.sigmax.engine.ArrayInputs;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.ArrayFile;
import dev.sigmax.io.Formats;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.catalog.Sessions;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.output.NormFiles;
import dev.sigmax.output.Outputs;
import dev.sigmax.question.Question;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.report.PlanReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands share that solve one matrix, or each of several. */
@Command(
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:the cluster or the program failed",
      "2:wrong usage",
      "3:the input was refused",
      "4:not converged; the bounds are still printed, and still hold"
    })
abstract class MatrixCommand extends Subcommand {

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "A file, folder or glob, in one of the formats below. It may be compressed, or a zip or"
              + " tar file. Several are stacked by rows.")
  List<String> inputs = List.of();

  @Mixin final Flags flags;
  private final String command;

  MatrixCommand(String command, List<Option<?>> options) {
    this.flags =
        new Flags(
            Stream.concat(
                    Stream.of(Query.TABLE, Query.SQL, ReadOptions.EACH_ARRAY), options.stream())
                .toList());
    this.command = command;
  }

  @Spec
  void listFormatsInHelp(CommandSpec own) {
    UsageMessageSpec usage = own.usageMessage();
    List<String> sections = new ArrayList<>(usage.sectionKeys());
    sections.add(sections.indexOf(UsageMessageSpec.SECTION_KEY_OPTION_LIST) + 1, "formats");
    usage.sectionKeys(sections).sectionMap().put("formats", MatrixCommand::formats);
  }

  private static String formats(Help help) {
    Map<String, String> texts = new LinkedHashMap<>();
    Formats.help().forEach((name, text) -> texts.put(name, text.in(Wording.FLAGS)));
    return help.createHeading("%nFormats:%n") + help.createTextTable(texts);
  }

  @Override
  boolean printsJson() {
    return flags.find(NormFiles.JSON).orElseThrow();
  }

  @Override
  Console.Subject subject() {
    return subject(flags, inputs);
  }

  static Console.Subject subject(Flags flags, List<String> matrix) {
    Optional<String> query = flags.find(Query.TABLE).or(() -> flags.find(Query.SQL));
    return new Console.Subject(
        "input",
        query.map(text -> new Query(false, text).shown()).orElse(String.join(" ", matrix)));
  }

  @Override
  void beforeSpark() {
    // A mistake must also reach --output, whose file system may need Spark's settings.
    if (flags.find(NormFiles.OUTPUT).isEmpty()) {
      files(new Outputs(inputs, SparkRuntime::hadoop));
    }
    WarmUp.start(inputs);
  }

  private List<List<String>> matrices() {
    return (flags.find(NormFiles.EACH).orElseThrow() || eachArray()) && !inputs.isEmpty()
        ? inputs.stream().map(List::of).toList()
        : List.of(inputs);
  }

  private boolean eachArray() {
    return flags.find(ReadOptions.EACH_ARRAY).orElseThrow();
  }

  /** Finds what is wrong with the options, before Spark takes its seconds to start. */
  private NormFiles files(Outputs outputs) {
    WrongUsage.unless(
        !eachArray() || !flags.find(NormFiles.EXPLAIN).orElseThrow(),
        "{explain} takes one matrix. Use {array}.");
    checkInputs(flags.options(), inputs);
    WrongUsage.unless(
        !eachArray() || flags.find(ReadOptions.ARRAY).isEmpty(),
        "Give either {array} or {each-array}.");
    return new NormFiles(command, flags.options(), eachArray() ? 2 : matrices().size(), outputs);
  }

  static void checkInputs(Options options, List<String> inputs) {
    boolean query = Query.of(options).isPresent();
    WrongUsage.unless(
        query || !inputs.isEmpty(),
        "Missing required parameter: 'INPUT', or else {table} or {sql}.");
    WrongUsage.unless(
        !query || inputs.isEmpty(), "{table} and {sql} take the place of INPUT. Give only one.");
    if (query) {
      Query.refuseOptionsOfFiles(options);
    }
  }

  static SparkInput input(SparkRuntime runtime, Options options, List<String> matrix) {
    return Query.of(options)
        .map(query -> SparkInput.queries(Sessions.of(runtime.spark()), List.of(query)))
        .orElseGet(() -> SparkInput.files(runtime.spark(), matrix));
  }

  @Override
  int run(Console console) {
    String output = flags.find(NormFiles.OUTPUT).orElse(null);
    WrongUsage.unless(
        output == null || !flags.find(NormFiles.EXPLAIN).orElseThrow(),
        "--explain has no result for --output to store.");
    WrongUsage.unless(
        output == null
            || !command.equals("norm")
            || !flags.find(NormFiles.START).equals(Optional.of(output)),
        "--output would change --start.");
    Outputs outputs = new Outputs(inputs, SparkRuntime::hadoop);
    return storingOutcomes(console, outputs, output, () -> runAll(console, files(outputs)));
  }

  private int runAll(Console console, NormFiles files) {
    files.claim();
    WarmUp.start(inputs);
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      int code = ExitCode.DONE;
      for (List<String> matrix : matrices()) {
        code =
            Math.max(
                code,
                guarded(
                    console,
                    subject(flags, matrix),
                    () ->
                        eachArray()
                            ? runArrays(matrix.get(0), runtime, console, files)
                            : runOne(matrix, runtime, console, files)));
      }
      return code;
    }
  }

  private int runOne(List<String> matrix, SparkRuntime runtime, Console console, NormFiles files) {
    String name = console.safe(subject(flags, matrix).name());
    SparkInput input = input(runtime, flags.options(), matrix);
    return solve(name, input, files.withStart(runtime.spark()), runtime, console, files);
  }

  private int runArrays(String typed, SparkRuntime runtime, Console console, NormFiles files) {
    Options given = files.withStart(runtime.spark());
    int code = ExitCode.DONE;
    List<ArrayFile> all = ArrayFile.of(runtime.spark(), typed, given);
    List<String> others =
        all.stream()
            .filter(ArrayFile::wasPassedOver)
            .map(file -> file.path().replaceFirst(".*/", ""))
            .toList();
    if (!others.isEmpty()) {
      console.notices(
          List.of(
              console.safe(typed)
                  + ": passed over, for having no named matrices that can be read: "
                  + Text.listed(others)
                  + "."));
    }
    for (ArrayFile file : all) {
      String name = console.safe(file.path());
      if (!file.deeper().isEmpty()) {
        console.notices(
            List.of(
                name
                    + ": left out, for having over two dimensions: "
                    + Text.listed(file.deeper())
                    + ". To take them too, use --flatten."));
      }
      for (NamedArray array : file.matrices()) {
        Options options = given.with(ReadOptions.ARRAY, array.name());
        IntSupplier work =
            () ->
                solve(
                    name,
                    ArrayInputs.of(runtime.spark(), file.path(), array, options),
                    options,
                    runtime,
                    console,
                    files);
        code =
            Math.max(
                code, guarded(console, new Console.Subject("input", name, array.name()), work));
      }
    }
    return code;
  }

  private int solve(
      String name,
      Input input,
      Options options,
      SparkRuntime runtime,
      Console console,
      NormFiles files) {
    if (input instanceof SparkInput onSpark && options.get(NormFiles.EXPLAIN)) {
      SparkInput.Explained explained = onSpark.explain(Question.of(command, options));
      List<String> notices = explained.notes().notices(wording());
      console.notices(notices);
      console.print(
          printsJson()
              ? PlanReport.json(name, explained, notices)
              : PlanReport.text(name, explained));
      return ExitCode.DONE;
    }
    NormReport report =
        files.run(
            input,
            options,
            console.progress(runtime::activity),
            result -> show(new NormReport(name, result, wording()), console));
    console.keep(JsonReport.of(report));
    return report.exitCode();
  }

  private NormReport show(NormReport report, Console console) {
    console.hold(report);
    console.notices(report.notices());
    if (eachArray() && command.equals("norm") && !printsJson()) {
      console.printLine(report.line());
    } else {
      console.print(printsJson() ? JsonReport.of(report) : report.text());
    }
    if (!report.result().converged()) {
      console.say(report.input() + ": not converged. " + report.whyNotConverged());
    }
    return report;
  }
}
