package org.steadycall.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.steadycall.transport.events.NetworkEmulator;

/** Records the datagrams of a call as a pcap file, and has tshark read it. */
final class Capture {
  private static final int LINK_TYPE_RAW_IP = 101;
  private static final int LOOPBACK = 0x7f000001;

  private final ByteBuffer pcap =
      ByteBuffer.allocate(1 << 22)
          .putInt(0xa1b2c3d4)
          .putInt(0x00020004)
          .putLong(0)
          .putInt(65535)
          .putInt(LINK_TYPE_RAW_IP);

  /** Lets everything through, and records it as sent between these ports. */
  NetworkEmulator tap(int from, int to) {
    return (payload, onWire, now) -> {
      synchronized (this) {
        int length = 28 + payload.length;
        pcap.putLong(0).putInt(length).putInt(length);
        pcap.putInt(0x45000000 | length)
            .putInt(0)
            .putInt(0x40110000)
            .putInt(LOOPBACK)
            .putInt(LOOPBACK);
        pcap.putShort((short) from)
            .putShort((short) to)
            .putInt((8 + payload.length) << 16)
            .put(payload);
      }
      return Optional.of(now);
    };
  }

  /** One line for each packet, with these fields between tabs. */
  synchronized List<String> dissect(Path file, String... fields) throws IOException {
    Files.write(file, Arrays.copyOf(pcap.array(), pcap.position()));
    var command =
        new ArrayList<>(
            List.of(
                "tshark",
                "-n",
                "-r",
                file.toString(),
                "--enable-heuristic",
                "rtp_udp",
                "-T",
                "fields"));
    Stream.of(fields).forEach(field -> command.addAll(List.of("-e", field)));
    Process tshark;
    try {
      tshark = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException notInstalled) {
      return Assumptions.abort("This needs tshark, which ./verify installs.");
    }
    return new String(tshark.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }
}
