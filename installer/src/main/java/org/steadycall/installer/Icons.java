package org.steadycall.installer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/** The icon in the forms of Windows and macOS. Both are lists of PNG images. */
final class Icons {
  private static final List<Integer> ICO_SIDES = List.of(16, 32, 48, 256);
  private static final int ICO_HEADER = 6;
  private static final int ICO_ENTRY = 16;

  /** Apple's types, for 128, 256 and 512 pixels. */
  private static final List<String> ICNS_TYPES = List.of("ic07", "ic08", "ic09");

  private static final int ICNS_HEADER = 8;

  private Icons() {}

  static byte[] ico(Path icon) throws IOException {
    List<byte[]> images = scaled(icon, ICO_SIDES);
    int offset = ICO_HEADER + ICO_ENTRY * images.size();
    ByteBuffer file = ByteBuffer.allocate(offset + sizeOf(images)).order(ByteOrder.LITTLE_ENDIAN);
    file.putShort((short) 0).putShort((short) 1).putShort((short) images.size());
    for (int i = 0; i < images.size(); i++) {
      byte side = ICO_SIDES.get(i).byteValue(); // 256 is written as zero.
      file.put(side).put(side).putShort((short) 0); // No palette.
      file.putShort((short) 1).putShort((short) 32); // One plane of 32 bits a pixel.
      file.putInt(images.get(i).length).putInt(offset);
      offset += images.get(i).length;
    }
    images.forEach(file::put);
    return file.array();
  }

  static byte[] icns(Path icon) throws IOException {
    List<byte[]> images = scaled(icon, List.of(128, 256, 512));
    ByteBuffer file = ByteBuffer.allocate(ICNS_HEADER * (1 + images.size()) + sizeOf(images));
    file.put("icns".getBytes(US_ASCII)).putInt(file.capacity());
    for (int i = 0; i < images.size(); i++) {
      file.put(ICNS_TYPES.get(i).getBytes(US_ASCII))
          .putInt(ICNS_HEADER + images.get(i).length)
          .put(images.get(i));
    }
    return file.array();
  }

  private static int sizeOf(List<byte[]> images) {
    return images.stream().mapToInt(image -> image.length).sum();
  }

  private static List<byte[]> scaled(Path icon, List<Integer> sides) throws IOException {
    BufferedImage large = ImageIO.read(icon.toFile());
    var images = new ArrayList<byte[]>();
    for (int side : sides) {
      var small = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
      Graphics2D pen = small.createGraphics();
      pen.drawImage(large.getScaledInstance(side, side, Image.SCALE_AREA_AVERAGING), 0, 0, null);
      pen.dispose();
      var png = new ByteArrayOutputStream();
      ImageIO.write(small, "png", png);
      images.add(png.toByteArray());
    }
    return images;
  }
}
