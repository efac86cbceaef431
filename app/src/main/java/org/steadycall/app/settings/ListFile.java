package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.steadycall.app.files.FolderLock;

/**
 * A JSON file whose one field is a list of flat objects. It is read at each use.
 *
 * @param reader is given the fields that have a value
 */
record ListFile<T>(
    Path file,
    String name,
    Function<Map<String, String>, T> reader,
    Function<T, Map<String, ?>> writer) {
  List<T> read() {
    return JsonFile.read(file, List.of(), (none, field, json) -> entries(field, json));
  }

  /** Changes the list as it now stands in the file. */
  void update(UnaryOperator<List<T>> change) {
    FolderLock.change(
        file,
        () -> {
          List<T> before = read();
          List<T> after = change.apply(before);
          if (!after.equals(before)) {
            JsonFile.write(file, Map.of(name, after.stream().map(writer).toList()));
          }
        });
  }

  private List<T> entries(String field, JsonParser json) throws IOException {
    if (!field.equals(name) || !json.isExpectedStartArrayToken()) {
      throw new IllegalArgumentException(
          "It must have only a version and a list called \"" + name + "\".");
    }
    var entries = new ArrayList<T>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      var fields = new HashMap<String, String>();
      if (JsonFile.valueAt(json) instanceof Map<?, ?> entry) {
        entry.forEach(
            (key, value) ->
                JsonFile.plain(key.toString(), value)
                    .ifPresent(text -> fields.put(key.toString(), text)));
      }
      entries.add(reader.apply(fields));
    }
    return entries;
  }
}
