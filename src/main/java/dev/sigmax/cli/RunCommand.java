package dev.sigmax.cli;

import dev.sigmax.job.DayRecord;
import dev.sigmax.job.DayRun;
import dev.sigmax.job.HistoryText;
import dev.sigmax.job.JobFile;
import dev.sigmax.job.JobHistory;
import dev.sigmax.job.JobHost;
import dev.sigmax.job.JobLock;
import dev.sigmax.job.JobOptions;
import dev.sigmax.job.JobPage;
import dev.sigmax.job.JobStore;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.Options;
import dev.sigmax.output.NormFiles;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.ProgressLine;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run JOB.yaml}. */
@Command(
    name = "run",
    description = "Run a job file for a date: compute its norm, judge its checks, and store both.",
    exitCodeListHeading = "%nExit codes, of which the highest counts:%n",
    exitCodeList = {
      "0:done",
      "1:the cluster or the program failed",
      "2:wrong usage, or a wrong job file",
      "3:the input was refused",
      "4:not converged",
      "5:a check failed; the result is still stored"
    },
    footer = {
      "  ./submit.sh run jobs/single.yaml",
      "  ./submit.sh run jobs/drift.yaml --from 2026-03-01 --to 2026-03-07",
      "  ./submit.sh run jobs/incremental.yaml --date 2026-03-02 --dry-run"
    })
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "JOB.yaml", description = "The job file.")
  String file = "";

  @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "Default: today in UTC.")
  @Nullable String date;

  @Option(
      names = "--from",
      paramLabel = "YYYY-MM-DD",
      description = "Run each date from this one on.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "YYYY-MM-DD",
      description = "The last of those. Default: today.")
  @Nullable String to;

  @Option(names = "--force", description = "Compute even what is unchanged.")
  boolean force;

  @Option(
      names = "--accept",
      description =
          "Make the date the new normal; of several, the first. Its checks of drift don't fail, and"
              + " the baseline starts again from it.")
  boolean accept;

  @Option(names = "--dry-run", description = "Check the job and say what would be done.")
  boolean dryRun;

  @Option(names = "--json", description = "Print each date's record as one line of JSON.")
  boolean json;

  @Option(
      names = "--lock-wait",
      paramLabel = "SECONDS",
      description = "How long to wait for another run of the job. Default: 3600.")
  int lockWait = 3600;

  private @Nullable SparkRuntime runtime;

  @Override
  boolean printsJson() {
    return json;
  }

  @Override
  Console.Subject subject() {
    return new Console.Subject("job", file);
  }

  private List<LocalDate> dates() {
    WrongUsage.unless(
        date == null || (from == null && to == null),
        "Give --date, or --from and --to, but not both.");
    WrongUsage.unless(to == null || from != null, "--to needs --from.");
    LocalDate last =
        parse("--date", date).or(() -> parse("--to", to)).orElse(LocalDate.now(ZoneOffset.UTC));
    LocalDate first = parse("--from", from).orElse(last);
    WrongUsage.unless(!first.isAfter(last), "--from is later than --to.");
    return first.datesUntil(last.plusDays(1)).toList();
  }

  private static Optional<LocalDate> parse(String option, @Nullable String text) {
    String problem = option + " must be a date such as 2026-03-01.";
    WrongUsage.unless(text == null || text.length() == 10, problem);
    try {
      return Optional.ofNullable(text).map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      throw new WrongUsage(problem);
    }
  }

  @Override
  void beforeSpark() {
    dates();
    WarmUp.start();
  }

  private SparkRuntime runtime() {
    if (runtime == null) {
      WarmUp.start();
      runtime = new SparkRuntime(verbose);
    }
    return runtime;
  }

  @Override
  Wording wording() {
    return JobOptions.KEYS;
  }

  private JobHost host(Console console, Configuration hadoop) {
    return new JobHost() {
      @Override
      public JavaSparkContext spark() {
        return runtime().spark();
      }

      @Override
      public Configuration hadoop() {
        return hadoop;
      }

      @Override
      public ProgressLine progress() {
        return console.progress(runtime()::activity);
      }

      @Override
      public String safe(String text) {
        return console.safe(text);
      }
    };
  }

  @Override
  int run(Console console) {
    List<LocalDate> dates = dates();
    Configuration hadoop = SparkRuntime.hadoop();
    JobFile job = JobFile.read(file, ShippedFiles.copyOf(file), hadoop);
    console.alsoHide(
        Stream.concat(job.namesOn(dates.get(0)).stream(), Stream.of(job.output())).toList());
    JobHost host = host(console, hadoop);
    Options options = new JobOptions(job, dates.get(0), host).options;
    json |= options.get(NormFiles.JSON);
    console.printJson(json);
    verbose |= options.get(JobOptions.VERBOSE);
    try {
      JobStore store = new JobStore(job.output(), hadoop);
      return dryRun
          ? rehearse(job, store, dates, host, console)
          : runAll(job, store, dates, host, console);
    } catch (IOException e) {
      return console.error(
          subject(),
          job.output()
              + ": the job's history can't be kept there ("
              + e.getMessage()
              + "). Check the space and the permissions, and run it again.",
          ExitCode.FAILED);
    } finally {
      if (runtime != null) {
        runtime.close();
      }
    }
  }

  private int rehearse(
      JobFile job, JobStore store, List<LocalDate> dates, JobHost host, Console console)
      throws IOException {
    JobHistory history = store.history();
    List<String> lines = new ArrayList<>();
    for (LocalDate day : dates) {
      DayRun run = new DayRun(job, store, history, host, day, accept && day.equals(dates.get(0)));
      String intention = run.intention(force);
      lines.add(
          json
              ? JsonReport.ofIntention(day.toString(), run.input(), intention)
              : day + ": " + run.input() + " " + intention);
    }
    console.print(String.join("\n", lines));
    return ExitCode.DONE;
  }

  private int runAll(
      JobFile job, JobStore store, List<LocalDate> dates, JobHost host, Console console)
      throws IOException {
    new JobOptions(job, dates.get(0), host).claim(job);
    try (JobLock lock =
        store.lock(
            Duration.ofSeconds(lockWait),
            () -> console.say("waiting for another run of " + job.name() + " to end."))) {
      JobHistory history = store.history();
      int code = ExitCode.DONE;
      for (LocalDate day : dates) {
        DayRun run = new DayRun(job, store, history, host, day, accept && day.equals(dates.get(0)));
        run.options.claim(job);
        DayRecord record = runOne(run, lock, console);
        show(record, console);
        run.options.writeOutput(record);
        code = Math.max(code, record.exitCode());
      }
      lock.requireHeld();
      store.writeReport(JobPage.of(job, history));
      return code;
    }
  }

  private DayRecord runOne(DayRun run, JobLock lock, Console console) throws IOException {
    try {
      return run.run(force, lock);
    } catch (Refusal refused) {
      return run.fail(refused.text().in(wording()), ExitCode.REFUSED, lock);
    } catch (Outputs.Unwritable lost) {
      return run.fail(String.valueOf(lost.getMessage()), ExitCode.FAILED, lock);
    } catch (Exception | OutOfMemoryError e) {
      console.trace(e);
      return run.fail(run.input() + ": " + Failures.describe(e), ExitCode.FAILED, lock);
    }
  }

  private void show(DayRecord record, Console console) {
    console.notices(record.notices());
    if (json || record.hasResult()) {
      console.print(json ? record.line() : HistoryText.of(record));
    }
    record.alarms().forEach(message -> console.say(record.date() + ": " + message));
  }
}
