package org.steadycall.app.desktop;

/**
 * An icon in the system's tray, with a menu that opens the window, stops the ringing or quits. Any
 * method may block.
 */
interface Tray extends AutoCloseable {
  String OPEN = "Open Steadycall";
  String DO_NOT_DISTURB = "Do not disturb";
  String QUIT = "Quit";

  /** A tray can come and go with the desktop's panel. */
  boolean isShown();

  /** {@code needsAttention} is whether the icon should stand out. */
  void setStatus(String words, boolean needsAttention);

  void showDoNotDisturb(boolean on);

  @Override
  void close();
}
