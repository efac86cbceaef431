package org.steadycall.app.stats.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.JsonLines;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Status;
import org.steadycall.text.UserException;
import org.steadycall.text.Words;

/** The forms in which a call can be saved. */
public enum Export {
  HTML("Report", "html"),
  CSV("CSV", "csv"),
  JSON_LINES("JSON Lines", "jsonl"),
  SCRIPT("Script", "txt");

  private final String title;
  private final String extension;

  Export(String title, String extension) {
    this.title = title;
    this.extension = extension;
  }

  /**
   * By the file's extension, and a report if it has none. Empty for an extension that is none of
   * these.
   */
  public static Optional<Export> forFile(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(form -> name.endsWith("." + form.extension))
        .findFirst()
        .or(() -> Optional.of(HTML).filter(any -> !name.contains(".") || name.endsWith(".htm")));
  }

  public String title() {
    return title;
  }

  public String extension() {
    return extension;
  }

  /** Only a report takes more than one call. Throws {@link UserException}. */
  public void save(List<CallReport.Named> calls, OutputFile file) {
    if (this != HTML && calls.size() > 1) {
      throw new UserException(title + " holds one call; to compare two, name an .html file.");
    }
    List<Sample> samples = calls.get(0).call().samples();
    file.write(
        switch (this) {
          case HTML -> new CallReport(calls).page();
          case CSV -> samples.stream().map(Export::row).collect(joining("", heading(), ""));
          case SCRIPT -> ScriptWriter.of(calls.get(0).call());
          case JSON_LINES -> samples.stream().map(JsonLines::line).collect(joining());
        });
  }

  private static String heading() {
    return line(Figure::key, "change", Status::key);
  }

  private static String row(Sample sample) {
    return line(
        figure -> figure.rounded(sample.get(figure)).map(BigDecimal::toPlainString).orElse(""),
        Words.csvField(sample.change()),
        status -> Words.csvField(sample.get(status)));
  }

  /**
   * Columns keep the places that they had in earlier releases, so the words stand among the
   * figures.
   */
  private static String line(
      Function<Figure, String> figure, String change, Function<Status, String> status) {
    var cells = new ArrayList<String>();
    for (Figure next : Figure.values()) {
      cells.add(figure.apply(next));
      if (next == Figure.CAPTURE_TO_SCREEN) {
        cells.add(change);
      } else if (next == Figure.PSNR) {
        Stream.of(Status.values()).map(status).forEach(cells::add);
      }
    }
    return String.join(",", cells) + "\r\n";
  }
}
