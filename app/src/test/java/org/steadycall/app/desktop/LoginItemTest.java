package org.steadycall.app.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.OperatingSystem;

class LoginItemTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINUX | steadycall.desktop | Exec=\"/a b/\\\\$1 & 5%%\" \"--tray\"",
        "MACOS | org.steadycall.app.plist | <string>/a b/$1 &amp; 5%</string><string>--tray</string>"
      })
  void theEntryStartsTheProgramInTheTrayAndGoesWhenItIsTurnedOff(
      OperatingSystem system, String file, String command, @TempDir Path home) {
    var item = new LoginItem(system, home.resolve("entries"), List.of("/a b/$1 & 5%", "--tray"));
    assertThat(item.isOn()).isFalse();
    item.set(true);
    assertThat(item.isOn()).isTrue();
    assertThat(item.folder().resolve(file)).content().contains(command);
    item.set(false);
    assertThat(item.folder()).isEmptyDirectory();
  }
}
