package dev.sigmax.options;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An immutable set of options, all of which have passed their checks. */
public final class Options {
  public static final Options DEFAULTS = new Options(Map.of());

  private final Map<String, Object> given;

  private Options(Map<String, Object> given) {
    this.given = given;
  }

  /** Throws a {@code WrongUsage} for a value that is out of range. */
  public <T> Options with(Option<T> option, T value) {
    return withUntyped(option, value);
  }

  /** For a front end that goes through a list of options. */
  public Options withUntyped(Option<?> option, Object value) {
    Map<String, Object> all = new HashMap<>(given);
    all.put(option.name(), option.checked(value));
    return new Options(all);
  }

  /** Its value or its default, if it has either. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(given.get(option.name()))
        .map(option.type()::cast)
        .or(option::fallback);
  }

  /** Of an option that has a default. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  public Centering centering() {
    return get(NormOptions.STANDARDIZE)
        ? Centering.STANDARDIZE
        : get(NormOptions.CENTER) ? Centering.CENTER : Centering.NONE;
  }

  /** With that option at its default. */
  public Options without(Option<?> option) {
    Map<String, Object> all = new HashMap<>(given);
    all.remove(option.name());
    return new Options(all);
  }
}
