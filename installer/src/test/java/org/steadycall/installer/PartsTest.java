package org.steadycall.installer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;

/** What can be checked of the packages with no packaging tool. */
class PartsTest {
  private final Project project = new Project(Path.of(".."), "0.1.0");

  private static int sideOf(byte[] file, int from, int length) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(file, from, length)).getWidth();
  }

  @Test
  void everyLibraryHasALicenceOnRecord() throws IOException {
    String list = Files.readString(project.source("licences/THIRD-PARTY.txt"));
    Licences.check(Tools.filesIn(project.program()), list);
    assertThatThrownBy(() -> Licences.check(List.of(Path.of("new-1.0.jar")), list))
        .hasMessageStartingWith("Add [new-1.0.jar]");
  }

  @Test
  void eachEntryOfTheIcoPointsAtAnImageOfItsSize() throws IOException {
    byte[] ico = Icons.ico(project.icon());
    ByteBuffer file = ByteBuffer.wrap(ico).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(ico).startsWith(0, 0, 1, 0, 4, 0);
    for (int entry = 6; entry < 6 + 4 * 16; entry += 16) {
      assertThat((byte) sideOf(ico, file.getInt(entry + 12), file.getInt(entry + 8)))
          .isEqualTo(ico[entry]);
    }
  }

  @Test
  void theIcnsIsAChainOfImagesOfTheirTypesSizes() throws IOException {
    byte[] icns = Icons.icns(project.icon());
    ByteBuffer file = ByteBuffer.wrap(icns);
    var sides = new HashMap<String, Integer>();
    for (int at = 8; at < icns.length; at += file.getInt(at + 4)) {
      sides.put(new String(icns, at, 4, US_ASCII), sideOf(icns, at + 8, file.getInt(at + 4) - 8));
    }
    assertThat(file.getInt(4)).isEqualTo(icns.length);
    assertThat(sides).isEqualTo(Map.of("ic07", 128, "ic08", 256, "ic09", 512));
  }

  @Test
  void theMsiPutsTheCommandOnThePathOrIsNotBuilt() throws Exception {
    String source = Windows.withCommand("<Feature><ComponentGroupRef Id=\"Files\"/></Feature>");
    Node path =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(source.getBytes(US_ASCII)))
            .getElementsByTagName("Environment")
            .item(0);
    assertThat(path.getAttributes().getNamedItem("Value").getNodeValue())
        .isEqualTo("[INSTALLDIR]app\\bin");
    assertThatThrownBy(() -> Windows.withCommand("<Feature/>"))
        .hasMessageEndingWith("build with JDK 17.");
  }
}
