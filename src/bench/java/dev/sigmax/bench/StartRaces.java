package dev.sigmax.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** Whole processes that do next to nothing, against {@link BareSpark} through SparkSubmit. */
final class StartRaces {
  private StartRaces() {}

  static boolean run() throws IOException {
    String jar = bareJar();
    String archive = BenchData.folder().resolve("bare.jsa").toString();
    Supplier<Lap> bare = bare(jar, "-Xshare:auto");
    bare(jar, "-XX:ArchiveClassesAtExit=" + archive).get();
    return new Race(
                "a small file",
                Submit.wholeProcess(
                    () -> Lap.of(Submit.json("norm", "examples/second-difference.csv"))))
            .against("a bare Spark program", 1 / 1.2, bare)
            .against("the same with a class archive", bare(jar, "-XX:SharedArchiveFile=" + archive))
            .run()
        & new Race("`--help`", command(List.of("./submit.sh", "--help"), 0))
            .against("a bare Spark program", 5, bare)
            .run()
        & new Race("a usage error", command(List.of("./submit.sh", "norm", "--tol=0", "a.csv"), 2))
            .against("a bare Spark program", 5, bare)
            .run();
  }

  private static Supplier<Lap> command(List<String> words, int code) {
    return Submit.wholeProcess(
        () -> {
          Submit.output(words, code);
          return Lap.of(0);
        });
  }

  private static Supplier<Lap> bare(String jar, String option) {
    List<String> words = Worker.java();
    words.addAll(
        List.of(
            option,
            "-cp",
            "target/spark/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--class",
            BareSpark.class.getName(),
            jar));
    return command(words, 0);
  }

  private static String bareJar() throws IOException {
    Path jar = BenchData.folder().resolve("bare.jar");
    String name = BareSpark.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = ClassLoader.getSystemResourceAsStream(name)) {
      out.putNextEntry(new JarEntry(name));
      in.transferTo(out);
    }
    return jar.toString();
  }
}
