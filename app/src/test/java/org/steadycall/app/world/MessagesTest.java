package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Messages and files between real processes, at 3% loss and across an outage. Run it with {@code
 * -Dmegabytes=20} for larger files.
 */
@Execution(ExecutionMode.CONCURRENT)
class MessagesTest extends OneMachine {
  private static final int BYTES = Integer.getInteger("megabytes", 3) * 1_000_000;

  private Path file(String name) throws IOException {
    var content = new byte[BYTES];
    new Random(name.hashCode()).nextBytes(content);
    return Files.write(folder.resolve(name), content);
  }

  private void loseOfUdp(int percent) throws Exception {
    processes.run(
        machine.enter(),
        "nft",
        "flush ruleset; add table inet t; add chain inet t c { type filter hook input priority 0; }; add rule inet t c meta l4proto udp numgen random mod 100 <= "
            + (percent - 1)
            + " drop");
  }

  private void cutOffOnceAFileIsUnderWay(Path inbox) throws Exception {
    await(
        "part of a file",
        () ->
            Files.exists(inbox)
                && Stream.of(inbox.toFile().listFiles()).anyMatch(file -> file.length() > 0));
    loseOfUdp(100);
    awaitSaid("host", "Reconnecting");
    loseOfUdp(3);
  }

  private void awaitFile(Path file) throws Exception {
    // A larger file may take longer than one wait allows.
    for (int seconds = 0; !Files.exists(file) && seconds < 60 + BYTES / 100_000; seconds++) {
      Thread.sleep(1000);
    }
    assertThat(file).as(processes.log("host")).exists();
  }

  @Test
  void theyCrossBothWaysBetweenTwoApps() throws Exception {
    Path sheet = file("sheet.pdf");
    Path answers = file("answers.pdf");
    loseOfUdp(3);
    host(
        "--name",
        "Tutor",
        "--say",
        "Page 4",
        "--say",
        "a\nb",
        "--send",
        sheet,
        "--receive-dir",
        folder.resolve("tutor"));
    guest(
        "--name",
        "Pupil",
        "--say",
        "Done",
        "--send",
        answers,
        "--receive-dir",
        folder.resolve("pupil"));
    cutOffOnceAFileIsUnderWay(folder.resolve("tutor"));
    awaitFile(folder.resolve("tutor/answers.pdf"));
    awaitFile(folder.resolve("pupil/sheet.pdf"));
    assertThat(folder.resolve("tutor/answers.pdf")).hasSameBinaryContentAs(answers);
    assertThat(folder.resolve("pupil/sheet.pdf")).hasSameBinaryContentAs(sheet);
    assertThat(processes.log("guest"))
        .containsOnlyOnce("Tutor: Page 4")
        .containsSubsequence("Tutor: Page 4\n", "Tutor: a\nTutor: b\n");
    assertThat(processes.log("host")).containsOnlyOnce("Pupil: Done\n");
  }

  @Test
  void withNoFolderToTakeItAFileIsDeclined() throws Exception {
    host();
    assertThat(guest("--send", file("sheet.pdf"), "--duration", 2).waitFor()).isZero();
    assertThat(processes.log("guest")).contains("It was declined.");
  }

  @Test
  void theyCrossBothWaysWithChromium() throws Exception {
    Path sheet = file("sheet.pdf");
    Path answers = file("answers.pdf");
    String message = "<img src=x> see https://example.org/a_(b).";
    host("--say", message, "--send", sheet, "--receive-dir", folder.resolve("tutor"));
    Chromium browser = guestInBrowser();
    loseOfUdp(3);
    browser.send(
        "Page.setDownloadBehavior",
        "\"behavior\":\"allow\",\"downloadPath\":\"" + folder.resolve("pupil") + '"');
    browser.await(
        "!!document.querySelector('.accept-file') && document.getElementById('open-chat').classList.contains('unread')");
    assertThat(browser.evaluate("document.querySelector('#entries li').textContent"))
        .isEqualTo(message);
    assertThat(browser.evaluate("document.querySelector('#entries a').href"))
        .isEqualTo("https://example.org/a_(b)");
    browser.evaluate(
        "document.getElementById('open-chat').click(); document.querySelector('.accept-file').click()");
    browser.evaluate(
        "document.getElementById('message').value = 'x'.repeat(3000) + ' done'; document.getElementById('send').click()");
    String input =
        browser
            .send("Runtime.evaluate", "\"expression\":\"document.getElementById('files')\"")
            .get("objectId");
    browser.send(
        "DOM.setFileInputFiles", "\"objectId\":\"" + input + "\",\"files\":[\"" + answers + "\"]");
    cutOffOnceAFileIsUnderWay(folder.resolve("tutor"));
    awaitFile(folder.resolve("tutor/answers.pdf"));
    awaitFile(folder.resolve("pupil/sheet.pdf"));
    assertThat(folder.resolve("tutor/answers.pdf")).hasSameBinaryContentAs(answers);
    assertThat(folder.resolve("pupil/sheet.pdf")).hasSameBinaryContentAs(sheet);
    assertThat(processes.log("host")).containsOnlyOnce("Guest: " + "x".repeat(3000) + " done\n");
  }
}
