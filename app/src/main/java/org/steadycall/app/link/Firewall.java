package org.steadycall.app.link;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.Faults;

/**
 * Watches whether Windows Firewall keeps calls out. A refused prompt leaves rules that block the
 * program, which can still listen, and just never hears anyone.
 */
final class Firewall implements AutoCloseable {

  /** Unlike what netsh prints, these are the same in every language. */
  private static final String RULES =
      "HKLM\\SYSTEM\\CurrentControlSet\\Services\\SharedAccess\\Parameters\\FirewallPolicy\\FirewallRules";

  /** The program is blocked while the prompt is up, too, so there is time to answer that. */
  private static final TimeDelta INTERVAL = seconds(20);

  private final Thread thread;
  private volatile boolean closed;

  /** {@code onChecked} hears whether calls are kept out, on another thread. */
  Firewall(Consumer<Boolean> onChecked) {
    thread = Threads.start("firewall", () -> watch(onChecked));
  }

  /** Whether a rule keeps incoming packets from the program, and none lets them in. */
  static boolean blocks(String program, String rules) {
    List<List<String>> inForce = inForce(program, rules);
    return has(inForce, "action=block") && !has(inForce, "action=allow");
  }

  private static List<List<String>> inForce(String program, String rules) {
    return rules
        .lines()
        .map(rule -> List.of(comparable(rule).split("\\|", -1)))
        .filter(
            rule ->
                rule.containsAll(List.of("active=true", "dir=in", "app=" + comparable(program))))
        .toList();
  }

  private static boolean has(List<List<String>> rules, String field) {
    return rules.stream().anyMatch(rule -> rule.contains(field));
  }

  /** The rules are printed in the console's code page, so only ASCII can be compared. */
  private static String comparable(String text) {
    return text.replaceAll("[^ -~]|\\?", "").toLowerCase(Locale.ROOT);
  }

  private void watch(Consumer<Boolean> onChecked) {
    String program = ProcessHandle.current().info().command().orElse("");
    boolean blocked = true;
    while (blocked) {
      Threads.sleepUntil(Threads.now().plus(INTERVAL), () -> closed);
      blocked = !closed && blocks(program, readRules());
      onChecked.accept(blocked);
    }
  }

  private static String readRules() {
    try (InputStream printed =
        new ProcessBuilder("reg", "query", RULES)
            .redirectErrorStream(true)
            .start()
            .getInputStream()) {
      return new String(printed.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      Faults.log(e);
      return "";
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
