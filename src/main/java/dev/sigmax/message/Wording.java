package dev.sigmax.message;

/** How a front end spells an option. */
@FunctionalInterface
public interface Wording {
  /** The command line's. */
  Wording FLAGS =
      new Wording() {
        @Override
        public String option(String name, String value) {
          return ((name.length() == 1 ? "-" : "--") + name + " " + value).strip();
        }

        @Override
        public String and() {
          return " ";
        }
      };

  /** The value is empty where the option is only named. */
  String option(String name, String value);

  /** Stands between options that go together. */
  default String and() {
    return " and ";
  }
}
