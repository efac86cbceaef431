package org.steadycall.transport.signalling.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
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
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.ServerTrouble.Cause;

/** One connection's MQTT 3.1.1: it logs in, subscribes to topics, and passes on what comes. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class MqttSession extends SimpleChannelInboundHandler<MqttMessage> {
  /** An offer of 64 KiB, and its wrapping. */
  private static final int MAX_BYTES = 66 * 1024;

  /** The broker forgets a client that is silent for half as long again. */
  private static final int KEEP_ALIVE_SECONDS = 60;

  /** Keeps a request to a few kilobytes, which any broker takes. */
  private static final int TOPICS_PER_REQUEST = 50;

  /** What a session tells its owner. */
  interface Listener {
    void onSubscribed();

    /** Anything at all has come. */
    void onHeard();

    void onPublished(String topic, byte[] payload);

    /** The connection is then closed. */
    void onFailure(Cause cause);
  }

  private final BrokerAddress broker;
  private final Set<String> subscribed = new HashSet<>();
  private final Listener listener;

  private List<String> wanted;
  private @Nullable Channel loggedIn;
  private int lastRequest;
  private boolean ready;

  MqttSession(BrokerAddress broker, List<String> topics, Listener listener) {
    this.broker = broker;
    this.wanted = topics;
    this.listener = listener;
  }

  /** Replaces the subscriptions, now or once it has logged in. */
  void subscribe(List<String> topics) {
    wanted = topics;
    Channel channel = loggedIn;
    if (channel == null) {
      return;
    }
    var kept = Set.copyOf(topics);
    List<String> gone = subscribed.stream().filter(topic -> !kept.contains(topic)).toList();
    subscribed.retainAll(kept);
    inBatches(
        gone,
        batch -> {
          var request = MqttMessageBuilders.unsubscribe().messageId(nextRequest());
          batch.forEach(request::addTopicFilter);
          channel.writeAndFlush(request.build());
        });
    inBatches(
        topics.stream().filter(subscribed::add).toList(),
        batch -> {
          var request = MqttMessageBuilders.subscribe().messageId(nextRequest());
          batch.forEach(topic -> request.addSubscription(MqttQoS.AT_MOST_ONCE, topic));
          channel.writeAndFlush(request.build());
        });
  }

  private static void inBatches(List<String> topics, Consumer<List<String>> send) {
    for (int from = 0; from < topics.size(); from += TOPICS_PER_REQUEST) {
      send.accept(topics.subList(from, Math.min(topics.size(), from + TOPICS_PER_REQUEST)));
    }
  }

  /** A packet identifier is from 1 to 65535. */
  private int nextRequest() {
    lastRequest = lastRequest % 0xffff + 1;
    return lastRequest;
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
      listener.onFailure(Cause.UNTRUSTED_CERTIFICATE);
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, MqttMessage message) {
    listener.onHeard();
    if (message.decoderResult().isFailure()) {
      listener.onFailure(Cause.NOT_MQTT);
    } else if (message instanceof MqttConnAckMessage ack) {
      if (ack.variableHeader().connectReturnCode() == MqttConnectReturnCode.CONNECTION_ACCEPTED) {
        loggedIn = context.channel();
        subscribe(wanted);
      } else {
        listener.onFailure(broker.login().isPresent() ? Cause.WRONG_LOGIN : Cause.LOGIN_NEEDED);
      }
    } else if (message instanceof MqttSubAckMessage ack) {
      if (ack.payload().grantedQoSLevels().stream().anyMatch(level -> level != 0)) {
        listener.onFailure(Cause.TOPICS_FORBIDDEN);
      } else if (!ready) {
        ready = true;
        listener.onSubscribed();
      }
    } else if (message instanceof MqttPublishMessage published) {
      listener.onPublished(
          published.variableHeader().topicName(), ByteBufUtil.getBytes(published.payload()));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    Faults.reportIfError(cause);
    context.close();
  }

  /** A new name each time, so that the broker cannot follow an install by it. */
  private void logIn(ChannelHandlerContext context) {
    var request =
        MqttMessageBuilders.connect()
            .protocolVersion(MqttVersion.MQTT_3_1_1)
            .clientId(HexFormat.of().toHexDigits(new SecureRandom().nextLong()))
            .cleanSession(true)
            .keepAlive(KEEP_ALIVE_SECONDS);
    broker
        .login()
        .ifPresent(
            login -> request.username(login.user()).password(login.password().getBytes(UTF_8)));
    context.writeAndFlush(request.build());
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
