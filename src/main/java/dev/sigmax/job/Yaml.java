package dev.sigmax.job;

import dev.sigmax.message.Nearest;
import dev.sigmax.message.Text;
import java.io.InputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * A value of a job file, under its key. It stays text until it is asked for, and makes no object.
 */
final class Yaml {
  private final String file;
  private final String key;
  private final int line;
  private final Node node;

  private Yaml(String file, String key, int line, Node node) {
    this.file = file;
    this.key = key;
    this.line = line;
    this.node = node;
  }

  static Yaml read(String file, InputStream in) {
    try {
      Node root = new org.yaml.snakeyaml.Yaml(new LoaderOptions()).compose(new UnicodeReader(in));
      if (root == null) {
        throw new JobMistake(file, 0, "the file is empty. A job needs an input and an output.");
      }
      return new Yaml(file, "a job", 1, root);
    } catch (MarkedYAMLException e) {
      throw new JobMistake(
          file,
          e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
          "this is no valid YAML ("
              + String.valueOf(e.getProblem()).strip()
              + "). Indent with blanks, and put a path with ${date} in quotes if it stands within ["
              + " ] or { }.");
    } catch (YAMLException e) {
      throw new JobMistake(file, 0, "this is no YAML text of a job's size. Save it as UTF-8.");
    }
  }

  /** In a key, - and _ are the same. The keys returned are spelt as the valid ones are. */
  Map<String, Yaml> entries(Collection<String> valid) {
    Map<String, Yaml> entries = new LinkedHashMap<>();
    if (!(node instanceof MappingNode) && !node.getTag().equals(Tag.NULL)) {
      throw mistake(key + " must be lines of \"name: value\", with a blank after each colon.");
    }
    for (NodeTuple entry :
        node instanceof MappingNode mapping ? mapping.getValue() : List.<NodeTuple>of()) {
      String typed = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
      int at = entry.getKeyNode().getStartMark().getLine() + 1;
      String name =
          valid.stream()
              .filter(some -> some.replace('_', '-').equals(typed.replace('_', '-')))
              .findFirst()
              .orElseThrow(
                  () ->
                      new JobMistake(
                          file,
                          at,
                          "%s is no key of %s.%s"
                              .formatted(Text.quote(typed), key, Nearest.suggest(typed, valid))));
      if (entries.put(name, new Yaml(file, name, at, entry.getValueNode())) != null) {
        throw new JobMistake(file, at, name + " is given twice. Remove one.");
      }
    }
    return entries;
  }

  String text() {
    if (node instanceof ScalarNode scalar
        && !(node.getTag().equals(Tag.NULL) || scalar.getValue().isEmpty())) {
      return scalar.getValue();
    }
    throw mistake(key + " needs a single value.");
  }

  /** One value, or a list of them. */
  List<String> texts() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(text());
    }
    return list.getValue().stream()
        .map(item -> new Yaml(file, key, item.getStartMark().getLine() + 1, item).text())
        .toList();
  }

  boolean truth() {
    String word = text().toLowerCase(Locale.ROOT);
    if (!word.matches("true|yes|on|false|no|off")) {
      throw mistake(
          key + " must be true or false." + Nearest.suggest(word, List.of("true", "false")));
    }
    return word.matches("true|yes|on");
  }

  boolean isAuto() {
    return text().equalsIgnoreCase("auto");
  }

  /** From 1 up. The unit is what it counts. */
  int count(String unit) {
    if (!text().matches("[1-9][0-9]{0,8}")) {
      throw mistake(key + " must be a whole number of " + unit + ", from 1 up.");
    }
    return Integer.parseInt(text());
  }

  /** From 0 up. */
  double number() {
    String text = text().replace("_", "");
    if (!text.matches("\\+?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?")
        || Double.isInfinite(Double.parseDouble(text))) {
      throw mistake(key + " must be a number from 0 up, such as 0.2 or 1.0e4.");
    }
    return Double.parseDouble(text);
  }

  JobMistake mistake(String problem) {
    return new JobMistake(file, line, problem);
  }
}
