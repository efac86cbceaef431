package org.steadycall.media.desktop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.steadycall.media.OperatingSystem;

/**
 * Takes the events by which macOS opens a link in a program, reopens it from the Dock, and asks it
 * to quit. JavaFX passes on none of them, and AWT gets them only if it was started first. On other
 * systems this does nothing.
 */
public final class AppleEvents {
  /** A link with five brokers and their logins fits. */
  private static final int MAX_LINK_BYTES = 16 * 1024;

  /** What the user has asked for. It is called on any thread. */
  public interface Listener {
    void onOpen();

    void onQuit();

    void onLink(String link);
  }

  /** {@code AEEventHandlerProcPtr}. */
  public interface Handler extends Callback {
    short invoke(Pointer event, Pointer reply, Pointer context);
  }

  private final CompletableFuture<Listener> listener = new CompletableFuture<>();

  /** By the event's class and id. They are held, since native code calls them. */
  private final Map<String, Handler> handlers =
      Map.of(
          "GURLGURL",
              (event, reply, context) -> {
                String link = textOf(event);
                return tell(to -> to.onLink(link));
              },
          "aevtrapp", (event, reply, context) -> tell(Listener::onOpen),
          "aevtquit", (event, reply, context) -> tell(Listener::onQuit));

  /** Each toolkit puts in handlers of its own as it starts, so call this before and after that. */
  public void claim() {
    if (OperatingSystem.current() == OperatingSystem.MACOS) {
      handlers.forEach(
          (name, handler) ->
              call(
                  "AEInstallEventHandler",
                  code(name.substring(0, 4)),
                  code(name.substring(4)),
                  handler,
                  Pointer.NULL,
                  0));
    }
  }

  /** It is also told of the events that have come so far. */
  public void listen(Listener next) {
    listener.complete(next);
  }

  /** Returns {@code noErr}. To refuse a quit would cancel a shutdown. */
  private short tell(Consumer<Listener> news) {
    var unused = listener.thenAccept(news);
    return 0;
  }

  /** The event's direct object. */
  private static String textOf(Pointer event) {
    var text = new byte[MAX_LINK_BYTES];
    var length = new long[1];
    call(
        "AEGetParamPtr",
        event,
        code("----"),
        code("utf8"),
        new int[1],
        text,
        (long) text.length,
        length);
    return new String(text, 0, (int) Math.min(length[0], text.length), UTF_8);
  }

  private static int code(String fourCharacters) {
    return ByteBuffer.wrap(fourCharacters.getBytes(UTF_8)).getInt();
  }

  private static void call(String function, Object... arguments) {
    NativeLibrary.getInstance("CoreServices").getFunction(function).invokeInt(arguments);
  }
}
