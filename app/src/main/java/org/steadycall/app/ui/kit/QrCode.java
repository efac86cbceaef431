package org.steadycall.app.ui.kit;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import javafx.geometry.Insets;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.SVGPath;

/** Text as a QR code. It is a shape, so it is sharp at any scale. */
public final class QrCode extends StackPane {
  /** In pixels. A phone reads this from a screen at arm's length. */
  private static final int MODULE = 3;

  /** ISO/IEC 18004 asks for this many white modules all round. */
  private static final int QUIET_ZONE = 4;

  private final SVGPath modules = new SVGPath();

  public QrCode(String name) {
    getStyleClass().add("qr-code");
    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    setAccessibleText(name);
    setPadding(new Insets(MODULE * QUIET_ZONE));
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    getChildren().add(modules);
    Widgets.shownWhile(modules.contentProperty().isNotEmpty(), this);
  }

  /** Shows nothing for no text, or for more than a code can hold. */
  public void show(String text) {
    try {
      modules.setContent(
          text.isEmpty() ? "" : outline(Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix()));
    } catch (WriterException tooLong) {
      modules.setContent("");
    }
  }

  private static String outline(ByteMatrix matrix) {
    var path = new StringBuilder();
    String square = "h" + MODULE + "v" + MODULE + "h-" + MODULE + "z";
    for (int y = 0; y < matrix.getHeight(); y++) {
      for (int x = 0; x < matrix.getWidth(); x++) {
        if (matrix.get(x, y) == 1) {
          path.append('M').append(x * MODULE).append(' ').append(y * MODULE).append(square);
        }
      }
    }
    return path.toString();
  }
}
