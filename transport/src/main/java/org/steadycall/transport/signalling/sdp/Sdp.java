package org.steadycall.transport.signalling.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.transport.wire.MalformedException;

/** A session description as attributes by section. What they mean is left to the reader. */
record Sdp(Attributes session, List<Section> sections) {
  /** A browser offers three; this bounds the size of our answer. */
  private static final int MAX_SECTIONS = 32;

  /** From 64 to 95, a payload type would be mistaken for RTCP (RFC 5761, section 4). */
  private static final Pattern PAYLOAD_TYPE =
      Pattern.compile("[1-5]?\\d|6[0-3]|9[6-9]|1[01]\\d|12[0-7]");

  private static final Pattern MEDIA_LINE =
      Pattern.compile("m=(\\S+) +(\\d+)(?:/\\d+)? +(\\S+) +(.+)");

  /** The {@code a=} lines of one level, without that prefix. */
  record Attributes(List<String> lines) {
    /** The values of an attribute. A flag has the empty value. */
    Stream<String> all(String name) {
      return lines.stream()
          .filter(line -> line.equals(name) || line.startsWith(name + ":"))
          .map(line -> line.substring(Math.min(line.length(), name.length() + 1)).strip());
    }

    Optional<String> first(String name) {
      return all(name).findFirst();
    }

    boolean has(String name) {
      return first(name).isPresent();
    }

    /** The rest of each value that starts with a payload type, as in {@code rtpmap:96 …}. */
    Stream<String> about(String name, String format) {
      return all(name)
          .filter(value -> value.startsWith(format + " "))
          .map(value -> value.substring(format.length()).strip());
    }

    /** These, and after them those that they override. */
    Attributes over(Attributes outer) {
      return new Attributes(Stream.concat(lines.stream(), outer.lines.stream()).toList());
    }
  }

  record Section(
      int index,
      String kind,
      boolean portIsZero,
      String protocol,
      List<String> formats,
      Attributes attributes) {
    Optional<String> mid() {
      return attributes.first("mid");
    }

    /** The payload types of a format such as "H264/90000", in the order that the peer prefers. */
    IntStream typesOf(String format) {
      return formats.stream()
          .filter(PAYLOAD_TYPE.asMatchPredicate())
          .distinct()
          .filter(type -> attributes.about("rtpmap", type).anyMatch(format::equalsIgnoreCase))
          .mapToInt(Integer::parseInt);
    }

    /** One of a payload type's format parameters, in lower case. */
    Optional<String> parameter(int type, String name) {
      return attributes
          .about("fmtp", String.valueOf(type))
          .flatMap(list -> Stream.of(list.split(";", -1)))
          .map(pair -> pair.strip().toLowerCase(Locale.ROOT))
          .filter(pair -> pair.startsWith(name + "="))
          .map(pair -> pair.substring(name.length() + 1))
          .findFirst();
    }
  }

  static Sdp parse(String text) throws MalformedException {
    List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    if (lines.isEmpty() || !lines.get(0).equals("v=0")) {
      throw new MalformedException("it does not start with v=0");
    }
    var session = new Attributes(new ArrayList<>());
    var sections = new ArrayList<Section>();
    Attributes current = session;
    for (String line : lines) {
      if (line.startsWith("m=")) {
        Matcher media = MEDIA_LINE.matcher(line);
        if (!media.matches() || sections.size() == MAX_SECTIONS) {
          throw new MalformedException("an m= line is wrong, or there are too many");
        }
        current = new Attributes(new ArrayList<>());
        sections.add(
            new Section(
                sections.size(),
                media.group(1),
                media.group(2).equals("0"),
                media.group(3),
                words(media.group(4)),
                current));
      } else if (line.startsWith("a=")) {
        current.lines().add(line.substring(2));
      }
    }
    if (sections.isEmpty()) {
      throw new MalformedException("it has no m= line");
    }
    return new Sdp(session, sections);
  }

  static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
