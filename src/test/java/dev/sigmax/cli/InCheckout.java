package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;

/** For tests of the packaged jar: a copy of submit.sh in a folder with a blank in its name. */
abstract class InCheckout {
  /**
   * For short runs on small data, the optimising compiler costs more than it gives. Without it the
   * kernel is the scalar one.
   */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  /**
   * Verifying Spark's classes takes a quarter of a start. The tests of the launcher do verify ours.
   */
  private static final String UNVERIFIED =
      "-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  /** For the JVMs that a cluster starts, and for its servers. */
  static final String QUICK_SERVER = QUICK_START + " -XX:+UseSerialGC " + UNVERIFIED;

  /** Nearly as quick, and with the vector kernel. */
  static final String LATE_OPTIMISING =
      "-XX:Tier4InvocationThreshold=9999999 -XX:Tier4MinInvocationThreshold=9999999"
          + " -XX:Tier4CompileThreshold=99999999 -XX:+UseSerialGC "
          + UNVERIFIED;

  /** One class archive serves all tests, and the checkout's own launcher. */
  private static final Path ARCHIVES = Path.of("target").toAbsolutePath();

  private static final boolean WITH_ARCHIVE = Boolean.getBoolean("test.archives");

  private static boolean archived;

  final Path work = MatrixFiles.folder();
  final Path home = work.resolve("my sigmax");

  @BeforeEach
  void layOutACheckoutThatIsBuilt() throws Exception {
    Files.createDirectories(home.resolve("target"));
    Files.createDirectories(home.resolve("src/main"));
    Files.createFile(home.resolve("pom.xml"));
    for (String shared : List.of("conf", "src/launcher", "target/spark", "target/sigmax.jar")) {
      Files.createSymbolicLink(home.resolve(shared), Path.of(shared).toAbsolutePath());
    }
    Files.copy(Path.of("submit.sh"), home.resolve("submit.sh"));

    MatrixFiles.write(work.resolve("my data.csv"), "1,2\n0,1\n");
    // So that no test's output depends on whether it is the first.
    if (WITH_ARCHIVE && !archived) {
      assertThat(Run.of(quick(submit("minimize", "booth"))).code()).isZero();
      archived = true;
    }
  }

  ProcessBuilder submit(String... args) {
    List<String> command = new ArrayList<>(List.of(home.resolve("submit.sh").toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    builder.environment().put("SIGMAX_ARCHIVES", WITH_ARCHIVE ? ARCHIVES.toString() : "");
    String withoutSpark =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .filter(folder -> !new File(folder, "spark-submit").exists())
            .collect(Collectors.joining(File.pathSeparator));
    builder.environment().put("PATH", work.resolve("bin") + File.pathSeparator + withoutSpark);
    return builder;
  }

  static ProcessBuilder quick(ProcessBuilder submit) {
    submit.environment().put("SPARK_SUBMIT_OPTS", QUICK_SERVER);
    return submit;
  }

  void script(String name, String body) {
    String path = MatrixFiles.write(work.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(new File(path).setExecutable(true)).isTrue();
  }
}
