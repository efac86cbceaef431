package org.steadycall.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One part of a section. */
public sealed interface Block permits Block.Text, Block.Claim, Block.Table, Chart {
  /** A paragraph. */
  record Text(String text) implements Block {}

  /** Something that was said to be so, what was seen, and whether they agree. */
  record Claim(String said, String seen, boolean holds) implements Block {
    public String verdict() {
      return holds ? "Holds" : "Does not hold";
    }
  }

  /** The first column names each row, and the rest are figures. */
  record Table(String caption, List<String> headings, List<List<String>> rows) implements Block {
    /** As lines for a terminal. */
    public List<String> asText() {
      List<List<String>> all = Stream.concat(Stream.of(headings), rows.stream()).toList();
      String layout =
          IntStream.range(0, headings.size())
              .mapToObj(
                  i ->
                      (i == 0 ? "%-" : "%")
                          + all.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow()
                          + "s")
              .collect(Collectors.joining("  "));
      return Stream.concat(
              Stream.of(caption), all.stream().map(row -> layout.formatted(row.toArray())))
          .toList();
    }
  }
}
