package org.steadycall.app.desktop;

/** The system's notifications. Any method may block. */
interface Notifier {
  /** It stays until the ringing stops, and where the system allows it has buttons. */
  void ring(String title);

  void stopRinging();

  void tell(String title);
}
