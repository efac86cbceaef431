package org.steadycall.app.call;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.steadycall.app.settings.UserException;
import org.steadycall.transport.events.SendStats;

/** Writes statistics as JSON Lines, and flushes each line. */
final class StatsFile implements AutoCloseable {
  private static final int VERSION = 1;

  private final Path file;
  private final JsonGenerator json;

  StatsFile(Path file) {
    this.file = file;
    try {
      json =
          new JsonFactory()
              .setRootValueSeparator(null)
              .createGenerator(Files.newOutputStream(file));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void write(SendStats stats) {
    try {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      field("t_s", stats.elapsed().toSeconds(), 3);
      field("target_kbps", stats.target().toKbps(), 1);
      field("sent_kbps", stats.sent().toKbps(), 1);
      field("received_kbps", stats.received().toKbps(), 1);
      field("owd_ms", stats.delay().toMillis(), 2);
      field("rtt_ms", stats.roundTrip().toMillis(), 2);
      field("loss", stats.loss(), 4);
      field("threshold_ms", stats.threshold().toMillis(), 2);
      field("clock_offset_ms", stats.clockOffset().toMillis(), 2);
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void field(String name, double value, int decimals) throws IOException {
    json.writeNumberField(
        name, BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }

  @Override
  public void close() {
    try {
      json.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UserException failure(IOException cause) {
    return UserException.couldNot("write statistics to " + file, cause);
  }
}
