package org.steadycall.app.conversation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ../../.bashrc; bashrc
      C:\\Users\\me\\notes.txt; notes.txt
      ..; file
      /; file
      a.txt:stream; a.txt_stream
      NUL.txt; _NUL.txt
      console.txt; console.txt
      'report.pdf. '; report.pdf
      photo\u202Egpj.exe; photogpj.exe
      Übung 3 – 分数.pdf; Übung 3 – 分数.pdf
      """)
  void aFilesNameStaysInItsFolderAndReadsAsItIs(String offered, String kept) {
    assertThat(Texts.fileName(offered)).isEqualTo(kept);
  }

  @Test
  void aLongNameKeepsItsExtension() {
    String name = Texts.fileName("分".repeat(300) + ".pdf");
    assertThat(name).endsWith("分.pdf");
    assertThat(name.getBytes(UTF_8).length).isBetween(190, 200);
  }

  @Test
  void aMessageKeepsEveryScriptAndLosesWhatSteersATerminal() {
    assertThat(Texts.clean("\u001b[2J<b>می\u200Cروم</b> 👩\u200D🏫\r\n\tx\u009b"))
        .isEqualTo("[2J<b>می\u200Cروم</b> 👩\u200D🏫\n\tx");
    assertThat(Texts.parseMessage("😀".repeat(4000))).hasSize(8000);
    assertThatThrownBy(() -> Texts.parseMessage("x".repeat(4001)))
        .hasMessageContaining("at most 4000");
  }
}
