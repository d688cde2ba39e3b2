package dev.sigmax.cli;

import dev.sigmax.message.Wording;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Some options as flags of the command that this is mixed into. */
final class Flags {
  private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();

  Flags(List<Option<?>> options) {
    for (Option<?> option : options) {
      OptionSpec.Builder flag =
          OptionSpec.builder(Wording.FLAGS.option(option.name(), ""))
              .paramLabel(option.label())
              .description(option.help())
              .type(option.choices().isEmpty() ? option.type() : String.class);
      flags.put(
          option, (option.type() == List.class ? flag.auxiliaryTypes(String.class) : flag).build());
    }
  }

  @Spec
  void addTo(CommandSpec command) {
    flags.values().forEach(command::addOption);
  }

  /** Throws a {@code WrongUsage} for a value that is out of range. */
  Options options() {
    return only(List.copyOf(flags.keySet()));
  }

  /** One option, whatever is wrong with the others. */
  <T> Optional<T> find(Option<T> option) {
    return only(List.of(option)).find(option);
  }

  private Options only(List<Option<?>> wanted) {
    Options options = Options.DEFAULTS;
    for (Option<?> option : wanted) {
      Object value = Objects.requireNonNull(flags.get(option)).getValue();
      if (value != null) {
        options =
            options.withUntyped(option, value instanceof String text ? option.parse(text) : value);
      }
    }
    return options;
  }
}
