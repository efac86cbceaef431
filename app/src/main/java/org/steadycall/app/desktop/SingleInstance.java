package org.steadycall.app.desktop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * Makes one window stand for a settings folder. The first holds a lock, and takes later launches on
 * a loopback port. The port and a password are in a file that only the folder's owner can read.
 */
public final class SingleInstance implements AutoCloseable {
  private static final String LOCK = "window.lock";
  private static final String ADDRESS = "window.address";

  /** The format's version, the port and the password. */
  private static final Pattern ADDRESS_FORM = Pattern.compile("1 (\\d{1,5}) ([\\w-]+)\\s*");

  private static final Pattern REQUEST =
      Pattern.compile("(?s)([\\w-]+) (WAIT|SHOW|OFFER|CALL) (muted )?(camera-off )?(.*)");

  /** A password, an action and the longest link. */
  private static final int MAX_BYTES = 16 * 1024;

  private static final int TIMEOUT_MILLIS = 2000;

  /** A window that has only just taken the lock has its port open well within this. */
  private static final TimeDelta STARTING = seconds(5);

  private static final int TAKEN = 1;

  private final FileChannel lock;
  private final ServerSocket server;
  private final String password = DirectLink.newToken(new SecureRandom());
  private final CompletableFuture<Consumer<Launch>> window = new CompletableFuture<>();

  private SingleInstance(FileChannel lock, Path folder) throws IOException {
    this.lock = lock;
    server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    try {
      AtomicFile.replace(
          folder.resolve(ADDRESS), "1 " + server.getLocalPort() + " " + password + "\n");
    } catch (IOException e) {
      server.close();
      throw e;
    }
    Threads.start("launches", this::serve);
  }

  /** Empty if another window has the folder, or it cannot be written to. */
  public static Optional<SingleInstance> claim(Path folder) {
    try {
      AtomicFile.append(folder.resolve(LOCK), "");
      FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE);
      try {
        if (lock.tryLock() != null) {
          return Optional.of(new SingleInstance(lock, folder));
        }
      } catch (OverlappingFileLockException expected) {
        // This very program has the folder.
      } catch (IOException e) {
        Faults.log(e);
      }
      lock.close();
    } catch (IOException e) {
      Faults.log(e);
    }
    return Optional.empty();
  }

  /** Returns whether the window that has the folder took the launch. */
  public static boolean handOver(Path folder, Launch launch) {
    Timestamp deadline = Threads.now().plus(STARTING);
    while (!send(folder, launch)) {
      if (Threads.now().hasReached(deadline)) {
        return false;
      }
      Threads.sleepUntil(Threads.now().plus(millis(100)), () -> false);
    }
    return true;
  }

  /** It is also given the launches that have come so far, on any thread. */
  public void onLaunch(Consumer<Launch> handler) {
    window.complete(handler);
  }

  /** Empty unless it is a request with the right password. */
  static Optional<Launch> parse(String request, String password) {
    return Optional.of(REQUEST.matcher(request))
        .filter(
            match ->
                match.matches()
                    && MessageDigest.isEqual(
                        match.group(1).getBytes(UTF_8), password.getBytes(UTF_8)))
        .map(
            match ->
                new Launch(
                    Launch.Action.valueOf(match.group(2)),
                    match.group(5),
                    match.group(3) != null,
                    match.group(4) != null));
  }

  private static boolean send(Path folder, Launch launch) {
    try (InputStream file = Files.newInputStream(folder.resolve(ADDRESS));
        var socket = new Socket(Proxy.NO_PROXY)) {
      Matcher address = ADDRESS_FORM.matcher(new String(file.readNBytes(MAX_BYTES), UTF_8));
      if (!address.matches() || Integer.parseInt(address.group(1)) > 0xffff) {
        return false;
      }
      socket.connect(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1))),
          TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket
          .getOutputStream()
          .write(
              (address.group(2)
                      + " "
                      + launch.action()
                      + " "
                      + (launch.muted() ? "muted " : "")
                      + (launch.cameraOff() ? "camera-off " : "")
                      + launch.link())
                  .getBytes(UTF_8));
      socket.shutdownOutput();
      return socket.getInputStream().read() == TAKEN;
    } catch (IOException notYet) {
      return false;
    }
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        socket.setSoTimeout(TIMEOUT_MILLIS);
        Optional<Launch> launch =
            parse(new String(socket.getInputStream().readNBytes(MAX_BYTES), UTF_8), password);
        if (launch.isPresent()) {
          var unused = window.thenAccept(handler -> handler.accept(launch.get()));
          socket.getOutputStream().write(TAKEN);
        }
      } catch (IOException expected) {
        // Any program can connect, and say nothing.
      }
    }
  }

  @Override
  public void close() {
    try (lock) {
      server.close();
    } catch (IOException e) {
      Faults.log(e);
    }
  }
}
