package org.steadycall.app.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.signalling.invite.DirectLink;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.TransportDescription;

/** Someone who has the link posts an offer with a contact's name and fingerprint. */
class ClaimedKeyTest {
  @TempDir Path folder;

  @Test
  void theyRingAsAStrangerAndAreMissedAsOne() throws Exception {
    var contact = new Peer(Optional.of("Home"), Identity.generate().fingerprint());
    var config = new ConfigFolder(folder);
    config.contacts().remember(contact, known -> known.withAlias(Optional.of("Family")));
    var random = new Random(1);
    String offer =
        LocalDescription.offer(
            new TransportDescription(
                new IceAgent.Side(Credentials.random(random), List.of()), true, contact),
            LocalSsrcs.random(random));

    try (var desk = new FaultyPhone(folder)) {
      desk.accepts = false;
      var link = (DirectLink) desk.listen();
      try (var socket =
          trusting(config.identity()).getSocketFactory().createSocket(link.host(), link.port())) {
        socket
            .getOutputStream()
            .write(
                "POST %s HTTP/1.1\r\nContent-Type: application/sdp\r\nContent-Length: %d\r\n\r\n%s"
                    .formatted(link.path(), offer.length(), offer)
                    .getBytes(UTF_8));
        assertThat(desk.take(PhoneEvent.Ringing.class).caller())
            .isEqualTo(new Caller("\"Home\"", false));
      }
      desk.take(PhoneEvent.Missed.class);
      assertThat(config.missedCalls().list())
          .singleElement()
          .matches(call -> !call.caller().key().equals(contact.key()));
    }
  }

  private static SSLContext trusting(Identity host) throws Exception {
    var store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry("host", host.certificate());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls;
  }
}
