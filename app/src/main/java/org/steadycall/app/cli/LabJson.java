package org.steadycall.app.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.steadycall.lab.report.Words;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Result;

/** What {@code simulate --json} prints. A figure of no packets is null. */
final class LabJson {
  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private LabJson() {}

  static String of(Result run) {
    return object(json -> flows(json, run));
  }

  static String of(List<Result> runs) {
    return object(
        json -> {
          json.writeArrayFieldStart("runs");
          for (Result run : runs) {
            json.writeStartObject();
            json.writeStringField("name", run.scenario().name());
            flows(json, run);
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static void flows(JsonGenerator json, Result run) throws IOException {
    json.writeArrayFieldStart("flows");
    for (FlowResult flow : run.flows()) {
      json.writeStartObject();
      figure(json, "kbps", flow.scored().kbps(), 1);
      figure(json, "owd_ms", flow.scored().delayMillis(), 2);
      figure(json, "loss", flow.scored().loss(), 5);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void figure(JsonGenerator json, String name, double value, int decimals)
      throws IOException {
    json.writeFieldName(name);
    json.writeRawValue(Double.isFinite(value) ? Words.number(value, decimals) : "null");
  }

  private static String object(Fields fields) {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
