package dev.sigmax.cli;

import dev.sigmax.testing.MatrixFiles;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A ResourceManager and a NodeManager on loopback, from the jar of Hadoop's mini cluster. */
final class Yarn {
  /** For HADOOP_CONF_DIR. */
  final Path settings = MatrixFiles.folder();

  Yarn(Processes processes) throws Exception {
    Map<String, String> site = new TreeMap<>();
    for (String service : List.of("", "scheduler.", "resource-tracker.", "admin.", "webapp.")) {
      site.put("yarn.resourcemanager." + service + "address", "127.0.0.1:" + Processes.freePort());
    }
    for (String service : List.of("", "localizer.", "webapp.")) {
      site.put("yarn.nodemanager." + service + "address", "127.0.0.1:" + Processes.freePort());
    }
    Stream.of(
            "hadoop.tmp.dir=" + settings,
            "yarn.nodemanager.log-dirs=" + settings + "/logs",
            "yarn.nodemanager.resource.memory-mb=8192",
            "yarn.nodemanager.vmem-check-enabled=false",
            "yarn.nodemanager.disk-health-checker.enable=false",
            "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms=100",
            "yarn.scheduler.capacity.root.queues=default",
            "yarn.scheduler.capacity.root.default.capacity=100",
            "yarn.scheduler.capacity.maximum-am-resource-percent=1")
        .forEach(setting -> site.put(setting.split("=")[0], setting.split("=")[1]));
    Configuration xml = new Configuration(false);
    site.forEach(xml::set);
    try (OutputStream out = Files.newOutputStream(settings.resolve("yarn-site.xml"))) {
      xml.writeXml(out);
    }
    String classes =
        settings + ":" + Programs.sparkHome() + "/jars/*:" + Standalone.fetched("yarn") + "/jars/*";
    MatrixFiles.write(
        settings.resolve("daemons.properties"),
        Files.readString(Path.of("conf/log4j2.properties")).replace("level = off", "level = info"));
    processes.start(daemon(classes, "resourcemanager.ResourceManager"));
    processes
        .start(daemon(classes, "nodemanager.NodeManager"))
        .awaitLog("Registered with ResourceManager");
  }

  private ProcessBuilder daemon(String classes, String name) {
    ProcessBuilder daemon =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-Xmx384m",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Dlog4j2.configurationFile=" + settings + "/daemons.properties",
            "-cp",
            classes,
            "org.apache.hadoop.yarn.server." + name);
    daemon.command().addAll(1, List.of(InCheckout.QUICK_SERVER.split(" ")));
    return daemon;
  }

  /** Points a call of submit.sh at this cluster. The settings stand where only Spark would look. */
  ProcessBuilder aim(ProcessBuilder submit) throws Exception {
    String java = System.getProperty("java.home");
    MatrixFiles.write(
        settings.resolve("spark-defaults.conf"),
        Stream.of(
                "yarn.jars local:" + Programs.sparkHome() + "/jars/*",
                "yarn.stagingDir " + settings,
                "yarn.appMasterEnv.JAVA_HOME " + java,
                "yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1",
                "yarn.am.extraJavaOptions " + InCheckout.QUICK_SERVER,
                "yarn.report.interval 200ms",
                "executorEnv.JAVA_HOME " + java,
                "executorEnv.SPARK_LOCAL_IP 127.0.0.1",
                "executor.extraJavaOptions " + InCheckout.QUICK_SERVER,
                "sigmax.statusDir " + settings,
                "ui.enabled false")
            .map(line -> "spark." + line + "\n")
            .collect(Collectors.joining()));
    submit
        .command()
        .addAll(
            1,
            List.of(
                "--properties-file=" + Path.of("conf/yarn.conf").toAbsolutePath(),
                "--load-spark-defaults",
                "--num-executors=1",
                "--executor-cores=2",
                "--executor-memory=600m",
                "--driver-memory=700m"));
    submit
        .environment()
        .putAll(
            Map.of("HADOOP_CONF_DIR", settings.toString(), "SPARK_CONF_DIR", settings.toString()));
    return Programs.withInstalledSpark(submit);
  }
}
