package org.steadycall.lab.paper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.study.Bench;

/** The documentation says what the experiments show. */
class PaperTest {
  private static final Path DOCS = Path.of("../docs");
  private static final LabReport REPORT =
      Paper.study().report(new Bench(1, (part, parts, run, share) -> {}));

  @Test
  void thePageHasEveryClaimWithItsFigureAndVerdict() throws IOException {
    List<String> rows =
        REPORT.sections().stream()
            .flatMap(section -> section.all(Claim.class).stream())
            .map(
                claim ->
                    "| "
                        + claim.said()
                        + " | "
                        + claim.seen()
                        + (claim.holds() ? " | Yes |" : " | **No** |"))
            .toList();
    assertThat(
            Files.readAllLines(DOCS.resolve("paper.md")).stream()
                .filter(line -> line.matches(".*\\| (Yes|\\*\\*No\\*\\*) \\|")))
        .containsExactlyElementsOf(rows);
  }

  @Test
  void thePagesChartsAreTheOnesThatARunDraws() throws IOException {
    Map<String, String> files = REPORT.files();
    List<String> shown =
        Pattern.compile("\\((charts/.+?)\\)")
            .matcher(Files.readString(DOCS.resolve("paper.md")))
            .results()
            .map(link -> link.group(1))
            .toList();
    assertThat(shown)
        .containsExactlyInAnyOrderElementsOf(
            files.keySet().stream().filter(name -> name.endsWith(".svg")).toList());
    for (String chart : shown) {
      assertThat(DOCS.resolve(chart)).usingCharset(UTF_8).hasContent(files.get(chart));
    }
  }
}
