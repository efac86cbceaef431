package org.steadycall.app.world;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;

/** Mosquitto and coturn, at the core of a small internet. Their certificate is the test's own. */
final class Servers {
  static final String IPV4 = "198.51.100.1";
  static final String IPV6 = "2001:db8::1";
  static final String PASSWORD = "turn-password";
  static final String BROKER = "wss://" + IPV4 + ":8884/mqtt";
  static final String BROKER_WITH_LOGIN = "wss://me:p%40ss@" + IPV4 + ":8885/mqtt";
  static final String STUN = "stun:" + IPV4;
  static final String TURN = "turn:me:" + PASSWORD + "@" + IPV4;

  final Namespace core;

  private final Processes processes;
  private final Path folder;
  private Process broker;

  Servers(Processes processes, Path folder) throws Exception {
    this.processes = processes;
    this.folder = folder;
    core = Namespace.create(processes);
    processes.shell(
        core,
        """
        ip address add %1$s dev lo
        ip address add %2$s dev lo
        sysctl -w net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1
        cd '%3$s'
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout key.pem -out cert.pem \
          -addext subjectAltName=IP:%1$s,IP:%2$s
        """
            .formatted(IPV4, IPV6, folder));
    saveTrustStore();
    processes.start(
        "coturn",
        core.enter(),
        "turnserver",
        "-n",
        "--no-cli",
        "--no-dtls",
        "--log-file=stdout",
        "--relay-threads=1",
        "--pidfile=" + folder.resolve("turn.pid"),
        "--db=" + folder.resolve("turn.db"),
        "-L",
        IPV4,
        "-L",
        IPV6,
        "-E",
        IPV4,
        "-E",
        IPV6,
        "--lt-cred-mech",
        "--realm=test",
        "--user=me:" + PASSWORD,
        "--cert=" + folder.resolve("cert.pem"),
        "--pkey=" + folder.resolve("key.pem"));
    startBroker();
    awaitPort(5349);
  }

  private void saveTrustStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (var in = Files.newInputStream(folder.resolve("cert.pem"));
        var out = Files.newOutputStream(folder.resolve("trust"))) {
      store.setCertificateEntry(
          "test", CertificateFactory.getInstance("X.509").generateCertificate(in));
      store.store(out, new char[0]);
    }
  }

  /** The option with which Java trusts these servers. */
  String trust() {
    return "-Djavax.net.ssl.trustStore=" + folder.resolve("trust");
  }

  void startBroker() throws Exception {
    processes.run("mosquitto_passwd", "-b", "-c", folder.resolve("logins"), "me", "p@ss");
    Path config =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            """
            user root
            per_listener_settings true
            set_tcp_nodelay true
            listener 1883 127.0.0.1
            allow_anonymous true
            listener 8883
            allow_anonymous true
            certfile %1$s/cert.pem
            keyfile %1$s/key.pem
            listener 8885
            protocol websockets
            password_file %1$s/logins
            certfile %1$s/cert.pem
            keyfile %1$s/key.pem
            listener 8884
            allow_anonymous true
            protocol websockets
            certfile %1$s/cert.pem
            keyfile %1$s/key.pem
            """
                .formatted(folder));
    broker = processes.start("mosquitto", core.enter(), "mosquitto", "-c", config);
    awaitPort(8884);
  }

  void stopBroker() throws InterruptedException {
    broker.destroyForcibly().waitFor();
  }

  private void awaitPort(int port) throws Exception {
    Processes.await(
        "port " + port, () -> processes.run(core.enter(), "ss", "-ltn").contains(":" + port + " "));
  }
}
