package org.steadycall.app.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Says why a text is not JSON, without quoting it, since it may hold a password. */
public final class JsonFaults {
  /** What the parser's message has in it, and our clause for that. The first that fits counts. */
  private static final List<Map.Entry<String, String>> CAUSES =
      List.of(
          Map.entry("end-of-input", "it is cut short, or a closing bracket or quote is missing"),
          Map.entry("comment|code 35\\)", "JSON has no comments"),
          Map.entry("Duplicate field", "a name is given twice"),
          Map.entry("expecting comma", "a comma is missing"),
          Map.entry("expecting a colon", "a colon is missing"),
          Map.entry(
              "double-quote|code 39\\)|code 822[01]",
              "names and texts need straight double quotes"),
          Map.entry("character escape", "a backslash must be written twice"),
          Map.entry("unquoted character", "a closing quote is missing"),
          Map.entry(
              "Unrecognized token|Non-standard token", "a word stands with no quotes around it"),
          Map.entry("close marker", "the brackets do not match"),
          Map.entry("numeric value", "a number is wrongly written"));

  private JsonFaults() {}

  /** A clause, such as "a comma is missing". */
  public static String causeOf(IOException fault) {
    String message =
        String.valueOf(
            fault instanceof JsonProcessingException json ? json.getOriginalMessage() : null);
    return CAUSES.stream()
        .filter(cause -> Pattern.compile(cause.getKey()).matcher(message).find())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("a character is out of place");
  }
}
