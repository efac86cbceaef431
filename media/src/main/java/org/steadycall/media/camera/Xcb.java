package org.steadycall.media.camera;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;

/**
 * A connection to the X server. With XCB a window that has just gone is an empty reply, where Xlib
 * would end the program.
 */
final class Xcb implements AutoCloseable {
  static final String CORE = "libxcb.so.1";

  /**
   * Every reply starts with so many bytes, of which the second word counts the words that follow.
   */
  static final int HEADER_BYTES = 32;

  /** In words. Enough for any title, and for a thousand windows. */
  private static final int MAX_PROPERTY = 1024;

  private final Pointer connection =
      function(CORE, "xcb_connect").invokePointer(new Object[] {null, null});

  Xcb() {
    if (function(CORE, "xcb_connection_has_error").invokeInt(new Object[] {connection}) != 0) {
      close();
      throw new MediaException("There is no desktop to share here.");
    }
  }

  /**
   * The first screen's, which follows the vendor's name and the pixmap formats in the connection's
   * setup.
   */
  int root() {
    Pointer setup = function(CORE, "xcb_get_setup").invokePointer(new Object[] {connection});
    return setup.getInt(40 + ((setup.getShort(24) + 3) & ~3) + 8L * (setup.getByte(29) & 0xff));
  }

  /** Sends a request, and returns its cookie. */
  int send(String library, String request, Object... arguments) {
    return function(library, "xcb_" + request)
        .invokeInt(Stream.concat(Stream.of(connection), Stream.of(arguments)).toArray());
  }

  /** Sends a request, and waits for its reply. Empty after an error. */
  Optional<ByteBuffer> ask(String library, String request, Object... arguments) {
    Pointer reply =
        function(library, "xcb_" + request + "_reply")
            .invokePointer(new Object[] {connection, send(library, request, arguments), null});
    if (reply == null) {
      return Optional.empty();
    }
    byte[] bytes = reply.getByteArray(0, HEADER_BYTES + Integer.BYTES * reply.getInt(4));
    Native.free(Pointer.nativeValue(reply));
    return Optional.of(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
  }

  Optional<Integer> atom(String name) {
    return ask(CORE, "intern_atom", 0, name.length(), name).map(reply -> reply.getInt(8));
  }

  /** The value of a window's property; empty if it has none. */
  Optional<ByteBuffer> property(int window, String name) {
    return atom(name)
        .flatMap(atom -> ask(CORE, "get_property", 0, window, atom, 0, 0, MAX_PROPERTY))
        .map(
            reply ->
                reply
                    .slice(HEADER_BYTES, reply.getInt(16) * (reply.get(1) / Byte.SIZE))
                    .order(ByteOrder.nativeOrder()))
        .filter(ByteBuffer::hasRemaining);
  }

  private static com.sun.jna.Function function(String library, String name) {
    return NativeLibrary.getInstance(library).getFunction(name);
  }

  @Override
  public void close() {
    function(CORE, "xcb_disconnect").invokeVoid(new Object[] {connection});
  }
}
