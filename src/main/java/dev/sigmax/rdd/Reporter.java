package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** A step that reports on that many partitions, as the driver knows it. */
final class Reporter<R extends Serializable> {
  final int partitions;
  private final ReportedRdd.Inbox<R> inbox;
  private final Map<Integer, Heard<R>> latest = new HashMap<>();

  private record Heard<R>(TaskReport report, R content) {}

  Reporter(int partitions, ReportedRdd.Inbox<R> inbox) {
    this.partitions = partitions;
    this.inbox = inbox;
  }

  /**
   * A fault stands, even if another attempt did not meet it. A cached report comes with every pass,
   * and is read once.
   */
  @SuppressWarnings("unchecked") // The step's number says whose report it is.
  void receive(TaskReport report) {
    Heard<R> heard = latest.get(report.partition);
    if (heard == null || !(heard.report.faulty || heard.report.saysTheSameAs(report))) {
      heard = new Heard<>(report, (R) report.content());
      latest.put(report.partition, heard);
    }
    inbox.receive(report.partition, heard.content);
  }
}
