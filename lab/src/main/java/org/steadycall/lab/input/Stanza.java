package org.steadycall.lab.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.text.TextFile;

/**
 * A heading such as "[link uplink]" and the settings under it, or those above the first heading.
 */
final class Stanza {
  private static final Pattern HEADING = Pattern.compile("\\[\\s*(\\w+)\\s*(.*?)\\s*]");
  private static final Pattern SETTING = Pattern.compile("([^=:]+?)\\s*[=:]\\s*(.*)");
  private static final Pattern QUOTED = Pattern.compile("[\"'“‘](.*)[\"'”’]");

  private record Setting(TextFile.Line line, String value) {}

  private final TextFile.Line heading;
  private final String kind;
  private final String name;
  private final Map<String, Setting> unread = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();

  private Stanza(TextFile.Line heading, String kind, String name) {
    this.heading = heading;
    this.kind = kind;
    this.name = name;
  }

  /** The first is always the one with no heading, and its kind is empty. */
  static List<Stanza> readAll(Path file) {
    var stanzas = new ArrayList<>(List.of(new Stanza(new TextFile.Line(file, 1, ""), "", "")));
    TextFile.lines(file)
        .forEach(
            line -> {
              Matcher heading = HEADING.matcher(line.text());
              if (heading.matches()) {
                stanzas.add(
                    new Stanza(
                        line,
                        heading.group(1).toLowerCase(Locale.ROOT),
                        unquoted(heading.group(2))));
              } else {
                stanzas.get(stanzas.size() - 1).add(line);
              }
            });
    return stanzas;
  }

  private void add(TextFile.Line line) {
    Matcher setting = SETTING.matcher(line.text());
    if (!setting.matches()) {
      throw line.refused(
          "Write a setting such as \"delay = 25 ms\", or a heading such as \"[link]\".");
    }
    String key = setting.group(1).toLowerCase(Locale.ROOT).replaceAll("[-_ ]+", " ");
    Setting earlier = unread.put(key, new Setting(line, unquoted(setting.group(2))));
    if (earlier != null) {
      throw line.refused(
          "\"" + key + "\" was already set on line " + earlier.line().number() + ".");
    }
  }

  String kind() {
    return kind;
  }

  String nameOr(String fallback) {
    return name.isEmpty() ? fallback : name;
  }

  TextFile.Line heading() {
    return heading;
  }

  <T> Optional<T> read(String key, Function<String, T> reading) {
    known.add(key);
    return Optional.ofNullable(unread.remove(key))
        .map(
            setting -> {
              if (setting.value().isEmpty()) {
                throw setting.line().refused("\"" + key + "\" has no value.");
              }
              return setting.line().blame(() -> reading.apply(setting.value()));
            });
  }

  /** The value as the setting changes it, or as it is if the setting is absent. */
  <T> T amend(T value, String key, BiFunction<T, String, T> change) {
    return read(key, text -> change.apply(value, text)).orElse(value);
  }

  /** A setting that nobody read is a mistake, and must not pass in silence. */
  void refuseTheRest() {
    for (Map.Entry<String, Setting> entry : unread.entrySet()) {
      throw entry
          .getValue()
          .line()
          .refused(
              "There is no setting \""
                  + entry.getKey()
                  + "\" here. There are: "
                  + String.join(", ", known)
                  + ".");
    }
  }

  private static String unquoted(String text) {
    Matcher quoted = QUOTED.matcher(text);
    return quoted.matches() ? quoted.group(1).strip() : text;
  }
}
