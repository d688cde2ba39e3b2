package dev.sigmax.cli;

import dev.sigmax.io.delta.DeltaSnapshot;
import dev.sigmax.report.ExitCode;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Runs the usual commands on small files, so that Java can archive the classes that they load. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("sigmax-rehearsal");
    try (SparkRuntime runtime = new SparkRuntime(false)) {
      for (String format : List.of("csv", "npy", "mtx")) {
        String file = folder.resolve("a." + format).toString();
        run("generate", "D", "--rows=40", "--cols=20", "--out", file);
        run("norm", file);
        run("norm", "--json", "--route=gram", "--center", file);
      }
      run("norm", "--route=stream", "--tol=0.1", folder.resolve("a.npy").toString());
      String edges =
          Files.writeString(folder.resolve("edges.txt"), "1 2\n2 3\n3 1\n1 3\n").toString();
      run("norm", "--format=triplets", "--route=stream", "--partitions=4", edges);
      String sparse =
          Files.writeString(folder.resolve("a.libsvm"), "1 1:1 70000:2\n0 5:1\n").toString();
      run("svd", "-k1", "--route=stream", "--center", sparse);
      Path job =
          Files.writeString(
              folder.resolve("job.yaml"), "input: ${date}.npy\noutput: out\nincremental: true\n");
      Files.copy(folder.resolve("a.npy"), folder.resolve("2026-03-01.npy"));
      run("run", job.toString(), "--date=2026-03-01");
      run("norm", parquet(folder));
      run("norm", delta(folder));
      String model = folder.resolve("model").toString();
      run("svd", "-k3", "--model-out", model, folder.resolve("a.npy").toString());
      run(
          "transform",
          "--scores-out",
          folder.resolve("scores").toString(),
          model,
          folder.resolve("a.npy").toString());
      run("history", folder.resolve("out").toString());
      FileSystem.getLocal(runtime.spark().hadoopConfiguration())
          .delete(Locations.path(folder.toString()), true);
    }
  }

  private static void run(String... words) {
    if (Main.commandLine().execute(words) != ExitCode.DONE) {
      throw new IllegalStateException("The rehearsal failed at " + List.of(words));
    }
  }

  private static String parquet(Path folder) throws IOException {
    Path file = folder.resolve("a.parquet");
    MessageType schema = MessageTypeParser.parseMessageType("message row { repeated float x; }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      writer.write(new SimpleGroup(schema).append("x", 3f).append("x", 4f));
    }
    return file.toString();
  }

  /** A table of that Parquet file. */
  private static String delta(Path folder) throws IOException {
    String log =
        """
        {"protocol":{"minReaderVersion":1,"minWriterVersion":2}}
        {"metaData":{"id":"1","format":{"provider":"parquet","options":{}},"schemaString":"%s","partitionColumns":[],"configuration":{}}}
        {"add":{"path":"a.parquet","partitionValues":{},"size":%s,"modificationTime":0,"dataChange":true}}
        """;
    String schema =
        "{'type':'struct','fields':[{'name':'x','nullable':true,'metadata':{},'type':{'type':'array','elementType':'float','containsNull':false}}]}";
    Files.writeString(
        Files.createDirectory(folder.resolve(DeltaSnapshot.LOG)).resolve("0".repeat(20) + ".json"),
        log.formatted(schema.replace("'", "\\\""), Files.size(folder.resolve("a.parquet"))));
    return folder.toString();
  }
}
