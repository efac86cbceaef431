/** WebRTC with DCCC as its rate control. Internal to Steadycall. */
module org.steadycall.transport {
  requires transitive org.steadycall.congestion;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.codec.http;
  requires io.netty.codec.mqtt;
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.transport;
  requires java.logging;
  requires java.xml;
  requires jitsi.srtp;
  requires jitsi.utils;
  requires org.apache.commons.net;
  requires org.bouncycastle.pkix;
  requires org.bouncycastle.provider;
  requires org.bouncycastle.tls;
  requires static org.jspecify;

  exports org.steadycall.transport to
      org.steadycall.app;
  exports org.steadycall.transport.rtp.clock to
      org.steadycall.app;
  exports org.steadycall.transport.events to
      org.steadycall.app,
      org.steadycall.lab;
  exports org.steadycall.transport.rtp to
      org.steadycall.lab;
  exports org.steadycall.transport.rtp.feedback to
      org.steadycall.lab;
  exports org.steadycall.transport.rtp.repair to
      org.steadycall.lab;
  exports org.steadycall.transport.rtp.rtcp to
      org.steadycall.lab;
  exports org.steadycall.transport.wire to
      org.steadycall.lab;
  exports org.steadycall.transport.identity to
      org.steadycall.app;
  exports org.steadycall.transport.signalling.guest to
      org.steadycall.app;
  exports org.steadycall.transport.signalling.invite to
      org.steadycall.app;
  exports org.steadycall.transport.connection.servers to
      org.steadycall.app;
}
