package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A link served with the user's own certificate, in the files that OpenSSL writes. */
@EnabledOnOs(OS.LINUX)
class CertificateTest {
  private static final String EC = "ecparam -genkey -name prime256v1";

  @TempDir Path folder;
  private Path chain;
  private Path key;

  @BeforeEach
  void nameTheFiles() {
    chain = folder.resolve("chain.pem");
    key = folder.resolve("key.pem");
  }

  @ParameterizedTest
  @ValueSource(strings = {EC, "genrsa -traditional", "genpkey -algorithm RSA"})
  void aClientThatTrustsItGetsTheGuestPageAndTheAppCanCall(String makeKey) throws Exception {
    certify(makeKey);
    Run callee = listen("--certificate", chain, "--certificate", key);
    String link = link();
    assertThat(link).startsWith("https://127.0.0.1:");
    assertThat(pageAt(link)).contains("Join");

    Run caller = Run.headless(folder.resolve("caller"), "", "call", link, "--duration", 2);
    assertThat(List.of(caller.exitCode(), callee.exitCode()))
        .as(caller.err() + callee.err())
        .containsOnly(0);
  }

  @Test
  void oneFileInTheSettingsFolderServesTooInAnyEncoding() throws Exception {
    certify(EC);
    String both = Files.readString(key) + Files.readString(chain);
    Files.writeString(folder.resolve("certificate.pem"), both.replace("\n", "\r\n"), UTF_16);
    Run callee = listen();
    assertThat(pageAt(link())).contains("Join");
    callee.stop();
  }

  @ParameterizedTest
  @CsvSource({
    EC + ", its key is not that of its first certificate",
    "genrsa, its key is not the certificate's RSA or EC key",
    "genrsa -aes128 -passout pass:secret, a key with no password",
    "rand -hex 32, a certificate and a key"
  })
  void aKeyThatWillNotDoIsRefusedWithTheCause(String replaceKey, String cause) throws Exception {
    certify(EC);
    openssl(replaceKey, key);
    Run callee = listen("--certificate", chain, "--certificate", key);
    assertThat(callee.exitCode()).isNotZero();
    assertThat(callee.err().lines()).singleElement().asString().contains(chain.toString(), cause);
  }

  private Run listen(Object... options) {
    Stream<Object> always = Stream.of("listen", "--invite-file", folder.resolve("invite"));
    return Run.headless(folder, "y\n", Stream.concat(always, Stream.of(options)).toArray());
  }

  private String link() throws Exception {
    return Run.linkIn(folder.resolve("invite"));
  }

  private void certify(String makeKey) throws Exception {
    openssl(makeKey, key);
    openssl(
        "req -x509 -key key.pem -subj /CN=test -addext subjectAltName=DNS:*.test,IP:127.0.0.1",
        chain);
  }

  private void openssl(String arguments, Path output) throws Exception {
    Process openssl =
        new ProcessBuilder(("openssl " + arguments).split(" "))
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(openssl.waitFor()).as(arguments).isZero();
  }

  /** Fetches it as a browser would that trusts this certificate alone, and checks its name. */
  private String pageAt(String link) throws Exception {
    var trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null);
    try (var pem = Files.newInputStream(chain)) {
      trusted.setCertificateEntry(
          "site", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    var connection = (HttpsURLConnection) URI.create(link).toURL().openConnection(Proxy.NO_PROXY);
    connection.setSSLSocketFactory(tls.getSocketFactory());
    try (var page = connection.getInputStream()) {
      return new String(page.readAllBytes(), UTF_8);
    }
  }
}
