package org.steadycall.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.steadycall.text.Words.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.text.Words;

/** A report as one page that loads nothing else. */
final class Html {

  private static final int MIN_SECTIONS_TO_LIST = 4;

  private Html() {}

  static String page(LabReport report) {
    return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        """
        + LabReport.SIGNATURE
        + tag("title", report.title())
        + "<style>\n"
        + style("chart.css")
        + style("page.css")
        + "</style>\n"
        + tag("h1", report.title())
        + report.opening().stream().map(Html::block).collect(joining())
        + contents(report.sections())
        + report.sections().stream().map(Html::section).collect(joining())
        + "</html>\n";
  }

  private static String contents(List<Section> sections) {
    return sections.size() < MIN_SECTIONS_TO_LIST
        ? ""
        : sections.stream()
            .map(
                section ->
                    "<a href=\"#"
                        + Words.slug(section.title())
                        + "\">"
                        + escaped(section.title())
                        + "</a>\n")
            .collect(joining("", "<nav>\n", "</nav>\n"));
  }

  private static String section(Section section) {
    return "<section id=\""
        + Words.slug(section.title())
        + "\">\n"
        + tag("h2", section.title())
        + section.blocks().stream().map(Html::block).collect(joining())
        + "</section>\n";
  }

  private static String block(Block block) {
    if (block instanceof Block.Text text) {
      return tag("p", text.text());
    } else if (block instanceof Block.Lead lead) {
      return "<p class=\"lead\">" + escaped(lead.text()) + "</p>\n";
    } else if (block instanceof Block.Warning warning) {
      return "<p class=\"warning\">" + escaped(warning.text()) + "</p>\n";
    } else if (block instanceof Block.Terms terms) {
      return terms.meanings().entrySet().stream()
          .map(term -> "<div>" + tag("dt", term.getKey()) + tag("dd", term.getValue()) + "</div>")
          .collect(joining("", "<dl>\n", "</dl>\n"));
    } else if (block instanceof Block.Claim claim) {
      return (claim.holds() ? "<div class=\"claim\">" : "<div class=\"claim fails\">")
          + tag("b", claim.verdict() + ".")
          + escaped(claim.said())
          + tag("span", claim.seen())
          + "</div>\n";
    }
    return block instanceof Block.Table table ? table(table) : figure((Chart) block);
  }

  private static String table(Block.Table table) {
    return "<div class=\"table\">"
        + tag("b", table.caption())
        + "<table>\n"
        + table.headings().stream()
            .map(text -> tag("th", text))
            .collect(joining("", "<tr>", "</tr>\n"))
        + table.rows().stream().map(cells -> row(table, cells)).collect(joining())
        + "</table></div>\n";
  }

  private static String row(Block.Table table, List<String> cells) {
    var row = new StringBuilder("<tr>");
    for (String text : cells) {
      // A figure stays on one line with its margin and its unit.
      String cell = text.matches("[-+\\d.]+( ± [\\d.]+)? ?\\S*") ? "<td class=\"figure\">" : "<td>";
      row.append(cell).append(linked(table.links().getOrDefault(text, ""), escaped(text)));
      row.append(
              Optional.ofNullable(table.notes().get(text))
                  .map(note -> tag("small", note))
                  .orElse(""))
          .append("</td>");
    }
    return row.append("</tr>\n").toString();
  }

  /** The title and the legend are text of the page, so that they wrap on a narrow screen. */
  private static String figure(Chart chart) {
    var plot = new Svg(chart);
    String legend =
        plot.legend().stream()
            .map(
                key ->
                    "<span><svg width=\"24\" height=\"4\"><path d=\"M0 2h24\" "
                        + key.pen().attributes()
                        + "/></svg>"
                        + escaped(key.name())
                        + "</span>\n")
            .collect(joining());
    return "<figure><figcaption>"
        + tag("b", chart.title())
        + tag("small", chart.note())
        + legend
        + tag("small", chart.yLabel())
        + Words.format(
            "</figcaption><svg viewBox=\"0 0 %d %d\" aria-label=\"", Svg.WIDTH, Svg.HEIGHT)
        + escaped(chart.title())
        + "\">\n"
        + plot.body()
        + "</svg></figure>\n";
  }

  /** {@code path} is relative to the page. With none, the markup is left as it is. */
  static String linked(String path, String markup) {
    String address =
        Stream.of(path.split("/", -1))
            .map(name -> URLEncoder.encode(name, UTF_8).replace("+", "%20"))
            .collect(joining("/"));
    return path.isEmpty() ? markup : "<a href=\"" + address + "\">" + markup + "</a>";
  }

  static String style(String name) {
    try (InputStream file = requireNonNull(Html.class.getResourceAsStream(name))) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + escaped(text) + "</" + name + ">\n";
  }
}
