package dev.sigmax.cli;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Keeps the driver's log quiet unless it is asked for, and off standard output always. */
final class SparkLog {
  private SparkLog() {}

  static void configure(boolean verbose) {
    // submit.sh names conf/log4j2.properties, and what its user wrote there stands.
    if (System.getProperty("log4j2.configurationFile") != null) {
      if (verbose) {
        Configurator.setRootLevel(Level.INFO);
      }
      return;
    }
    // A level alone won't do: Spark replaces Log4j's default configuration with a talkative one.
    ConfigurationBuilder<BuiltConfiguration> log =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    log.add(
        log.newAppender("console", "Console")
            .addAttribute("target", "SYSTEM_ERR")
            .add(
                log.newLayout("PatternLayout")
                    .addAttribute("pattern", "%d{HH:mm:ss.SSS} %p %c{1}: %m%n%ex")));
    log.add(log.newRootLogger(verbose ? Level.INFO : Level.OFF).add(log.newAppenderRef("console")));
    Configurator.reconfigure(log.build());
  }
}
