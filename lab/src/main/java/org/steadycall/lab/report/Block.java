package org.steadycall.lab.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One part of a section. */
public sealed interface Block
    permits Block.Text, Block.Lead, Block.Warning, Block.Claim, Block.Table, Block.Terms, Chart {
  /** A paragraph. */
  record Text(String text) implements Block {}

  /** The conclusion, for a reader who reads nothing else. */
  record Lead(String text) implements Block {}

  /** A reason not to trust what follows. */
  record Warning(String text) implements Block {}

  /** What each term means, in the order given. */
  record Terms(Map<String, String> meanings) implements Block {}

  /** Something that was said to be so, what was seen, and whether they agree. */
  record Claim(String said, String seen, boolean holds) implements Block {
    public String verdict() {
      return holds ? "Holds" : "Does not hold";
    }
  }

  /**
   * The first column names each row, and the rest are figures.
   *
   * @param notes what a page says under a cell that has this text
   * @param links where a cell that has this text leads
   */
  record Table(
      String caption,
      List<String> headings,
      List<List<String>> rows,
      Map<String, String> notes,
      Map<String, String> links)
      implements Block {
    public Table(String caption, List<String> headings, List<List<String>> rows) {
      this(caption, headings, rows, Map.of(), Map.of());
    }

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
