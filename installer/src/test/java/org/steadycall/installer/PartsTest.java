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
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
  void theMsiIsValidForOneUserAndHoldsEveryFile(@TempDir Path folder) throws Exception {
    Path image = folder.resolve("Steadycall");
    Files.createFile(Files.createDirectories(image.resolve("app/bin")).resolve("a&b.cmd"));
    Files.createFile(image.resolve("Steadycall.exe"));
    String source =
        WixSource.of(Files.readString(project.source("windows/steadycall.wxs")), image, "1.2.3");
    Node wix =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(source.getBytes(US_ASCII)));
    XPath query = XPathFactory.newInstance().newXPath();
    var counts =
        Map.of(
            "//Component",
            "6",
            "//Component[RegistryValue[@Root='HKCU'][@KeyPath='yes']][@Id=//ComponentRef/@Id]",
            "6",
            "//Directory[@Id='LocalAppDataFolder']//Directory[not(Component/RemoveFolder)]",
            "0",
            "//File[@Source='Steadycall/app/bin/a&b.cmd' or @Source='Steadycall/Steadycall.exe']",
            "2",
            "//RegistryValue[contains(@Key, 'steadycall\\shell\\open')][contains(@Value, 'open -- ')]",
            "1",
            "//Environment[@Name='PATH'][@System='no']",
            "1");
    for (var count : counts.entrySet()) {
      assertThat(query.evaluate("count(" + count.getKey() + ")", wix))
          .as(count.getKey())
          .isEqualTo(count.getValue());
    }
  }
}
