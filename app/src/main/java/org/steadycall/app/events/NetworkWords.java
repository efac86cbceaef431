package org.steadycall.app.events;

import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.events.ServerTrouble;

/** Puts the network's reasons into words: what happened, and what the user can do. */
final class NetworkWords {
  private NetworkWords() {}

  static String of(CloseReason reason) {
    if (reason instanceof CloseReason.HangUp side) {
      return side == CloseReason.HangUp.LOCAL ? "You hung up." : "The other side hung up.";
    } else if (reason instanceof CloseReason.Failure failure) {
      return ofFailure(failure);
    } else if (reason instanceof CloseReason.Refused refused) {
      // These are our own words for a status. What a server says is never shown.
      return Refusal.withCode(refused.status())
          .map(Refusal::sentence)
          .orElse("The other side could not take the call (status " + refused.status() + ").");
    } else if (reason instanceof CloseReason.DialFailed dial) {
      return ofDial(dial);
    } else if (reason instanceof CloseReason.BrokerFailed broker) {
      return of(broker.trouble());
    } else if (reason instanceof CloseReason.BadAnswer answer) {
      return "The other side's answer cannot be used: " + answer.cause().getMessage() + ".";
    } else if (reason instanceof CloseReason.NoSocket socket) {
      return "No UDP port could be opened for the call (" + socket.cause().getMessage() + ").";
    } else if (reason instanceof CloseReason.NoRoute route) {
      return "The call was accepted, but nothing gets through between the two machines. "
          + advice(route);
    }
    return "The call stopped on a fault in Steadycall, so please report this line: "
        + ((CloseReason.Fault) reason).cause();
  }

  static String of(ServerTrouble trouble) {
    String subject =
        switch (trouble.role()) {
          case BROKER -> "The server that sets up calls, " + trouble.server() + ", ";
          case RELAY -> "The relay " + trouble.server() + " ";
          case ICE -> "The server " + trouble.server() + " ";
        };
    return subject
        + switch (trouble.cause()) {
          case NOT_FOUND -> "was not found.";
          case UNREACHABLE -> "could not be reached.";
          case NO_ANSWER -> "did not answer.";
          case STOPPED_ANSWERING -> "stopped answering.";
          case UNTRUSTED_CERTIFICATE -> "has no certificate that Java trusts for that name.";
          case NOT_MQTT -> "does not speak MQTT.";
          case WRONG_LOGIN -> "did not take the user name and password.";
          case LOGIN_NEEDED -> "takes no clients without a login.";
          case TOPICS_FORBIDDEN -> "does not allow topics under steadycall/.";
          case PRIVATE_ADDRESS ->
              "gives out a private address, which nobody can reach; whoever runs it must set its external-ip.";
          case REFUSED -> "refused, with error " + trouble.errorCode() + ".";
        };
  }

  private static String ofFailure(CloseReason.Failure failure) {
    return switch (failure) {
      case CALLER_GAVE_UP -> "The caller hung up before the call was answered.";
      case CALLEE_WENT_AWAY -> "The other side went away before it answered.";
      case NOBODY_AT_BROKERS -> nobodyWaitsAt("that link");
      case PEER_TOO_OLD ->
          "The other side has an older Steadycall, which cannot take this call; ask them to update it.";
      case KEY_DIFFERS_FROM_LINK ->
          "The other side's key does not match the link's fingerprint, so the call was stopped.";
      case KEY_DIFFERS_FROM_SDP ->
          "The other side's key does not match its fingerprint, so the call was stopped.";
      case HANDSHAKE_FAILED -> "An encrypted connection could not be agreed with the other side.";
      case HANDSHAKE_TIMED_OUT ->
          "The other side was reached, but did not finish setting up encryption.";
      case NOTHING_DELIVERED ->
          "Nothing that was sent has reached the other side for 15 s, so the call was ended.";
      case RECONNECTING_TIMED_OUT ->
          "The other side could not be reached for a minute, so the call was ended.";
      case RELAY_ONLY_WITHOUT_RELAY ->
          "Relay-only needs a TURN server; name one, or turn relay-only off.";
      case RELAY_ONLY_TO_DIRECT_LINK ->
          "That link leads straight to the other side, which would see your address; ask for an internet link, or turn relay-only off.";
    };
  }

  private static String ofDial(CloseReason.DialFailed dial) {
    String place = dial.authority();
    return switch (dial.step()) {
      case HOST_UNKNOWN ->
          "The host " + dial.host() + " was not found; check the link and your network.";
      case UNREACHABLE ->
          place
              + " cannot be reached; check that both machines are on one network, and their firewalls.";
      case CONNECTION_REFUSED -> nobodyWaitsAt(place);
      case NOT_STEADYCALL -> "What answers at " + place + " is not Steadycall; ask for a new link.";
      case WRONG_KEY ->
          "The key of "
              + place
              + " does not match the link's fingerprint, so the call was stopped.";
    };
  }

  private static String nobodyWaitsAt(String place) {
    return "Nobody is waiting for a call at "
        + place
        + ": Steadycall is not running there, or the link no longer works.";
  }

  private static String advice(CloseReason.NoRoute route) {
    return route
        .trouble()
        .map(NetworkWords::of)
        .orElse(
            route.hasRelay()
                ? "Check their firewalls."
                : "A router or firewall on either side may be too strict. Try another network, or have either side add a relay (a TURN server) in the settings.");
  }
}
