package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Servers.IPV4;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Parameters;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.LinkServer;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.RtcConfiguration;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.BrokerStatus;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * Fifty calls between two NATs, with one of three brokers down and the others dropping a fifth of
 * all messages.
 */
class LossyBrokersTest extends SmallInternet {
  private static final int CALLS = 50;

  private static final String BROKERS =
      "mqtts://%1$s:9000 mqtts://%1$s:9001 mqtts://%1$s:9002".formatted(IPV4);

  /**
   * Stands before a Mosquitto, and drops some of what is published. It prints a line for each that
   * it drops.
   */
  private static final String LOSSY =
      """
      import asyncio, random, ssl, sys
      folder, port = sys.argv[1], int(sys.argv[2])
      random.seed(port)
      async def forward(source, sink, loss):
          try:
              while True:
                  head = await source.readexactly(2)
                  while head[-1] & 128:
                      head += await source.readexactly(1)
                  body = await source.readexactly(sum((digit & 127) << 7 * i for i, digit in enumerate(head[1:])))
                  if head[0] >> 4 == 3 and random.random() < loss:
                      print("dropped", flush=True)
                  else:
                      sink.write(head + body)
          except (OSError, EOFError):
              sink.close()
      async def serve(from_client, to_client):
          from_broker, to_broker = await asyncio.open_connection("127.0.0.1", port + 100)
          await asyncio.gather(forward(from_client, to_broker, 0.2), forward(from_broker, to_client, 0))
      async def main():
          tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
          tls.load_cert_chain(folder + "/cert.pem", folder + "/key.pem")
          await (await asyncio.start_server(serve, port=port, ssl=tls)).serve_forever()
      asyncio.run(main())
      """;

  @Test
  void allOfThemConnect() throws Exception {
    for (int port : List.of(9001, 9002)) {
      processes.start("broker" + port, servers.core.enter(), "mosquitto", "-p", port + 100);
      processes.start("lossy" + port, servers.core.enter(), "python3", "-c", LOSSY, folder, port);
    }
    Process callee = start("callee", new Home(1, Home.Router.NAT, servers, processes));
    String links = callee.inputReader().readLine();
    Process caller =
        start(
            "caller",
            new Home(2, Home.Router.NAT, servers, processes),
            (Object[]) links.split(" ", -1));
    List<String> outcomes = caller.inputReader().lines().limit(CALLS).toList();
    assertThat(outcomes).hasSize(CALLS).allMatch(outcome -> outcome.matches("\\d+"));
    System.out.println(
        "Through lossy brokers, ms to connect: "
            + outcomes.stream().mapToLong(Long::parseLong).summaryStatistics());
    assertThat(List.of(processes.log("lossy9001"), processes.log("lossy9002")))
        .allMatch(log -> log.lines().filter("dropped"::equals).count() > CALLS / 2);
  }

  private Process start(String name, Home home, Object... links) throws IOException {
    return processes.talkTo(
        name,
        home.machine.enter(),
        Processes.program(Party.class, servers.trust()),
        List.of(links));
  }

  /**
   * The product's endpoint, with no devices. Given links it calls each, and otherwise it takes
   * calls and prints its links.
   */
  static final class Party {
    private static final int AT_ONCE = 5;

    private Party() {}

    public static void main(String[] links) throws Exception {
      var identity = Identity.generate();
      var endpoint = new Endpoint(identity, Optional.empty());
      endpoint.setConfiguration(
          new RtcConfiguration(
              Optional.empty(),
              IceServer.parseAll(links.length == 0 ? Servers.STUN : ""),
              false,
              false));
      if (links.length == 0) {
        listen(endpoint, identity);
      }
      var free = new Semaphore(AT_ONCE);
      for (String link : links) {
        free.acquire();
        long began = System.nanoTime();
        var outcome = new CompletableFuture<String>();
        PeerCall call =
            endpoint.dial(
                CallLink.parse(link),
                setup(
                    new CallListener() {
                      @Override
                      public void onConnected(Media media) {
                        outcome.complete(String.valueOf((System.nanoTime() - began) / 1_000_000));
                      }

                      @Override
                      public void onEnded(CloseReason closeReason) {
                        outcome.complete(closeReason.toString());
                      }
                    }));
        var unused =
            outcome.thenAccept(
                line -> {
                  System.out.println(line);
                  call.hangUp();
                  free.release();
                });
      }
      Thread.currentThread().join();
    }

    private static void listen(Endpoint endpoint, Identity identity) {
      var server = new LinkServer(endpoint, ring -> ring.accept(setup(new CallListener() {})));
      Set<String> secrets =
          Stream.generate(() -> DirectLink.newToken(new SecureRandom()))
              .limit(CALLS)
              .collect(Collectors.toSet());
      server.admit(secrets);
      server.meetAt(
          BrokerAddress.parseAll(BROKERS),
          new BrokerStatus() {
            @Override
            public void onReady() {
              System.out.println(
                  secrets.stream()
                      .map(
                          secret ->
                              new BrokerLink(
                                      Optional.empty(),
                                      BrokerAddress.parseAll(BROKERS),
                                      secret,
                                      identity.fingerprint())
                                  .link())
                      .collect(Collectors.joining(" ")));
            }

            @Override
            public void onTrouble(ServerTrouble trouble, int failures) {}
          });
    }

    private static CallSetup setup(CallListener listener) {
      return new CallSetup(Parameters.defaults(), NtpClock.start(), NetworkEmulator.NONE, listener);
    }
  }
}
