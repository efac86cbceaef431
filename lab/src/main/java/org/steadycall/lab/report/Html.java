package org.steadycall.lab.report;

import static java.util.stream.Collectors.joining;
import static org.steadycall.text.Words.escaped;

import java.util.List;
import org.steadycall.text.Words;

/** A report as one page that loads nothing else. */
final class Html {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 1150px; margin: 2em auto; padding: 0 1em }
      h2 { border-top: 1px solid #d1d9e0; margin-top: 1.5em; padding-top: 1em }
      p, .claim { max-width: 52em }
      a { color: #0072b2 }
      nav { columns: 18em }
      nav a { display: block }
      figure { display: inline-block; vertical-align: top; max-width: 100%; margin: .5em 0 }
      svg { max-width: 100%; height: auto }
      .table { overflow-x: auto; margin: 1em 0 }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px }
      caption { text-align: left; color: #59636e }
      th, td { padding: .25em .8em; border-bottom: 1px solid #e3e6ea; text-align: right }
      th:first-child, td:first-child { text-align: left; padding-left: 0 }
      .claim { border-left: 4px solid #009e73; padding-left: .8em; margin: .8em 0 }
      .claim.fails { border-color: #d55e00 }
      .claim span { display: block; color: #59636e }
      """;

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
        + STYLE
        + "</style>\n"
        + tag("h1", report.title())
        + tag("p", report.introduction())
        + contents(report.sections())
        + report.sections().stream().map(Html::section).collect(joining())
        + "</html>\n";
  }

  private static String contents(List<Section> sections) {
    return sections.size() < 2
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
    }
    if (block instanceof Block.Claim claim) {
      return (claim.holds() ? "<div class=\"claim\">" : "<div class=\"claim fails\">")
          + tag("b", claim.verdict() + ".")
          + escaped(claim.said())
          + tag("span", claim.seen())
          + "</div>\n";
    }
    if (block instanceof Block.Table table) {
      return "<div class=\"table\"><table>\n"
          + tag("caption", table.caption())
          + row("th", table.headings())
          + table.rows().stream().map(cells -> row("td", cells)).collect(joining())
          + "</table></div>\n";
    }
    return "<figure>" + Svg.of((Chart) block) + "</figure>\n";
  }

  private static String row(String cell, List<String> cells) {
    return cells.stream().map(text -> tag(cell, text)).collect(joining("", "<tr>", "</tr>\n"));
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + escaped(text) + "</" + name + ">\n";
  }
}
