package dev.sigmax.message;

import java.io.Serializable;

/** How a front end spells an option. */
@FunctionalInterface
public interface Wording extends Serializable {
  /** The command line's. */
  Wording FLAGS =
      new Wording() {
        private static final long serialVersionUID = 1;

        @Override
        public String option(String name, String value) {
          return ((name.length() == 1 ? "-" : "--") + name + " " + value).strip();
        }

        @Override
        public String and() {
          return " ";
        }
      };

  /** That of a Pipeline's stage, whose options are its parameters. */
  Wording STAGE =
      (name, value) ->
          switch (name) {
            case "driver-memory", "executor-memory" ->
                "the setting spark." + name.replace('-', '.');
            case "columns", "drop" -> "the parameter inputCol";
            case "max-iterations" -> "the parameter maxIter";
            case "failure-probability" -> "the parameter failureProbability";
            default ->
                "the parameter "
                    + name
                    + (value.isEmpty()
                        ? ""
                        : "=" + (value.matches("[0-9.e+-]+") ? value : '"' + value + '"'));
          };

  /** The value is empty where the option is only named. */
  String option(String name, String value);

  /** Stands between options that go together. */
  default String and() {
    return " and ";
  }
}
