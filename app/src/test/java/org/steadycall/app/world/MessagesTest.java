package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Messages and files between real processes, at 3% loss and across an outage. */
class MessagesTest extends OneMachine {
  private SentFile sheet;
  private SentFile answers;

  @BeforeEach
  void writeFiles() throws IOException {
    sheet = SentFile.create(folder.resolve("sheet.pdf"), folder.resolve("pupil"));
    answers = SentFile.create(folder.resolve("answers.pdf"), folder.resolve("tutor"));
  }

  private void loseOfUdp(int percent) throws Exception {
    processes.run(
        machine.enter(),
        "nft",
        "flush ruleset; add table inet t; add chain inet t c { type filter hook input priority 0; }; add rule inet t c meta l4proto udp numgen random mod 100 <= "
            + (percent - 1)
            + " drop");
  }

  private void cutOffOnceAFileIsUnderWay() throws Exception {
    answers.awaitUnderWay();
    loseOfUdp(100);
    awaitSaid("host", "Reconnecting");
    loseOfUdp(3);
  }

  @Test
  void theyCrossBothWaysBetweenTwoApps() throws Exception {
    loseOfUdp(3);
    host(
        "--name",
        "Tutor",
        "--say",
        "Page 4",
        "--say",
        "a\nb",
        "--send",
        sheet.original(),
        "--receive-dir",
        answers.inbox());
    guest(
        "--name",
        "Pupil",
        "--say",
        "Done",
        "--send",
        answers.original(),
        "--receive-dir",
        sheet.inbox());
    cutOffOnceAFileIsUnderWay();
    answers.assertArrivesWhole();
    sheet.assertArrivesWhole();
    assertThat(processes.log("guest"))
        .containsOnlyOnce("Tutor: Page 4")
        .containsSubsequence("Tutor: Page 4\n", "Tutor: a\nTutor: b\n");
    assertThat(processes.log("host")).containsOnlyOnce("Pupil: Done\n");
  }

  @Test
  void withNoFolderToTakeItAFileIsDeclined() throws Exception {
    host();
    assertThat(guest("--send", sheet.original(), "--duration", 2).waitFor()).isZero();
    assertThat(processes.log("guest")).contains("It was declined.");
  }

  @Test
  void theyCrossBothWaysWithChromium() throws Exception {
    String message = "<img src=x> see https://example.org/a_(b).";
    host("--say", message, "--send", sheet.original(), "--receive-dir", answers.inbox());
    Chromium browser = guestInBrowser();
    loseOfUdp(3);
    browser.send(
        "Page.setDownloadBehavior",
        "\"behavior\":\"allow\",\"downloadPath\":\"" + sheet.inbox() + '"');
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
        "DOM.setFileInputFiles",
        "\"objectId\":\"" + input + "\",\"files\":[\"" + answers.original() + "\"]");
    cutOffOnceAFileIsUnderWay();
    answers.assertArrivesWhole();
    sheet.assertArrivesWhole();
    assertThat(processes.log("host")).containsOnlyOnce("Guest: " + "x".repeat(3000) + " done\n");
  }
}
