package org.steadycall.app.desktop;

/**
 * An icon in the system's tray, with a menu that opens the window or quits. Any method may block.
 */
interface Tray extends AutoCloseable {
  String OPEN = "Open Steadycall";
  String QUIT = "Quit";

  /** A tray can come and go with the desktop's panel. */
  boolean isShown();

  /** {@code needsAttention} is whether the icon should stand out. */
  void setStatus(String words, boolean needsAttention);

  @Override
  void close();
}
