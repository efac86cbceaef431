package org.steadycall.transport.signalling.broker;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.MessageToMessageCodec;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.events.Faults;

/** One connection's MQTT 3.1.1: it logs in, subscribes to one topic, and passes on what comes. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class MqttSession extends SimpleChannelInboundHandler<MqttMessage> {
  /** An offer of 64 KiB, and its wrapping. */
  private static final int MAX_BYTES = 66 * 1024;

  /** The broker forgets a client that is silent for half as long again. */
  private static final int KEEP_ALIVE_SECONDS = 60;

  /** What a session tells its owner. */
  interface Listener {
    void onSubscribed();

    /** Anything at all has come. */
    void onHeard();

    void onPublished(byte[] payload);

    /** A few words, such as "refused the connection". The connection is then closed. */
    void onFailure(String what);
  }

  private final BrokerAddress broker;
  private final String topic;
  private final Listener listener;

  MqttSession(BrokerAddress broker, String topic, Listener listener) {
    this.broker = broker;
    this.topic = topic;
    this.listener = listener;
  }

  /** All that stands between the socket and this session, and then the session. */
  ChannelHandler[] pipeline() {
    var handlers = new ArrayList<ChannelHandler>();
    if (broker.path().isPresent()) {
      var config =
          WebSocketClientProtocolConfig.newBuilder()
              .webSocketUri(broker.toString())
              .subprotocol("mqtt")
              .maxFramePayloadLength(2 * MAX_BYTES)
              .build();
      handlers.addAll(
          List.of(
              new HttpClientCodec(),
              new HttpObjectAggregator(MAX_BYTES),
              new WebSocketClientProtocolHandler(config),
              new Frames()));
    }
    handlers.addAll(List.of(new MqttDecoder(MAX_BYTES), MqttEncoder.INSTANCE, this));
    return handlers.toArray(ChannelHandler[]::new);
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    if (broker.path().isEmpty()) {
      logIn(context);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == WebSocketClientProtocolHandler.ClientHandshakeStateEvent.HANDSHAKE_COMPLETE) {
      logIn(context);
    } else if (event instanceof SslHandshakeCompletionEvent handshake
        && handshake.cause() instanceof SSLHandshakeException) {
      listener.onFailure("has no certificate that Java trusts for that name");
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, MqttMessage message) {
    listener.onHeard();
    if (message.decoderResult().isFailure()) {
      listener.onFailure("does not speak MQTT");
    } else if (message instanceof MqttConnAckMessage ack) {
      if (ack.variableHeader().connectReturnCode() == MqttConnectReturnCode.CONNECTION_ACCEPTED) {
        context.writeAndFlush(
            MqttMessageBuilders.subscribe()
                .messageId(1)
                .addSubscription(MqttQoS.AT_MOST_ONCE, topic)
                .build());
      } else {
        listener.onFailure("takes no clients without a login");
      }
    } else if (message instanceof MqttSubAckMessage ack) {
      if (ack.payload().grantedQoSLevels().equals(List.of(0))) {
        listener.onSubscribed();
      } else {
        listener.onFailure("does not allow topics under steadycall/");
      }
    } else if (message instanceof MqttPublishMessage published) {
      listener.onPublished(ByteBufUtil.getBytes(published.payload()));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    Faults.reportIfError(cause);
    context.close();
  }

  /** A new name each time, so that the broker cannot follow an install by it. */
  private static void logIn(ChannelHandlerContext context) {
    context.writeAndFlush(
        MqttMessageBuilders.connect()
            .protocolVersion(MqttVersion.MQTT_3_1_1)
            .clientId(HexFormat.of().toHexDigits(new SecureRandom().nextLong()))
            .cleanSession(true)
            .keepAlive(KEEP_ALIVE_SECONDS)
            .build());
  }

  /** MQTT's bytes go in binary frames, with no regard to where a frame ends. */
  private static final class Frames extends MessageToMessageCodec<WebSocketFrame, ByteBuf> {
    @Override
    protected void encode(ChannelHandlerContext context, ByteBuf data, List<Object> out) {
      out.add(new BinaryWebSocketFrame(data.retain()));
    }

    @Override
    protected void decode(ChannelHandlerContext context, WebSocketFrame frame, List<Object> out) {
      out.add(frame.content().retain());
    }
  }
}
