package org.steadycall.app.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A headless Chromium with one page, driven by the DevTools protocol over a pipe. */
final class Chromium {
  private static final List<String> QUIET =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          // A first window would load pages of the browser's own, which take most of its time to
          // start.
          "--no-startup-window",
          "--disable-extensions",
          "--disable-component-extensions-with-background-pages",
          "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess");

  private final Processes processes;
  private final Process process;
  private final InputStream in;
  private String session = "";
  private int lastId;

  Chromium(Processes processes, List<String> host, Path profile, Object... options)
      throws IOException {
    this.processes = processes;
    // In its namespace it is root, whoever runs the test, and root cannot have the sandbox.
    process =
        processes.talkTo(
            "chromium",
            host,
            "sh",
            "-c",
            "exec \"$@\" 3<&0 4>&1 >&2",
            "sh",
            "chromium",
            QUIET,
            "--no-sandbox",
            "--remote-debugging-pipe",
            "--user-data-dir=" + profile,
            List.of(options));
    in = process.getInputStream();
    String target = send("Target.createTarget", "\"url\":\"about:blank\"").get("targetId");
    session =
        send("Target.attachToTarget", "\"flatten\":true,\"targetId\":" + quoted(target))
            .get("sessionId");
    send("Page.enable", "");
  }

  /** The script runs before the page's own. */
  void open(String url, String script) throws IOException {
    send("Page.addScriptToEvaluateOnNewDocument", "\"source\":" + quoted(script));
    send("Page.navigate", "\"url\":" + quoted(url));
  }

  /** The value of an expression, as text; empty if it throws. A promise is awaited. */
  String evaluate(String expression) throws IOException {
    return send(
            "Runtime.evaluate",
            "\"awaitPromise\":true,\"userGesture\":true,\"expression\":" + quoted(expression))
        .getOrDefault("value", "");
  }

  void await(String condition) throws Exception {
    try {
      Processes.await(condition, () -> evaluate(condition).equals("true"));
    } catch (AssertionError timedOut) {
      throw new AssertionError(
          "%s never held. The page says: %s%s"
              .formatted(condition, evaluate("document.body.innerText"), processes.lastWords()),
          timedOut);
    }
  }

  /** Returns each value of the reply by its name, however deep it lies. */
  Map<String, String> send(String method, String parameters) throws IOException {
    String id = String.valueOf(++lastId);
    String to = session.isEmpty() ? "" : ",\"sessionId\":" + quoted(session);
    process
        .getOutputStream()
        .write(
            ("{\"id\":"
                    + id
                    + to
                    + ",\"method\":\""
                    + method
                    + "\",\"params\":{"
                    + parameters
                    + "}}\0")
                .getBytes(UTF_8));
    process.getOutputStream().flush();
    while (true) {
      Map<String, String> message = receive();
      if (!message.containsKey("method") && id.equals(message.get("id"))) {
        return message;
      }
    }
  }

  private Map<String, String> receive() throws IOException {
    var message = new ByteArrayOutputStream();
    for (int next = in.read(); next != 0; next = in.read()) {
      assertThat(next).as("Chromium is running").isPositive();
      message.write(next);
    }
    var values = new HashMap<String, String>();
    try (JsonParser json = new JsonFactory().createParser(message.toByteArray())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isScalarValue()) {
          values.putIfAbsent(json.currentName(), json.getText());
        }
      }
    }
    return values;
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
