package org.steadycall.app.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Section;

/**
 * A term that a tester meets, with its unit and what it means. The pane and the pages share these
 * words.
 */
public enum Term {
  SCREEN_DELAY(
      "Screen delay", "ms", "From one side's camera until the picture is on the other's screen."),
  VOICE_DELAY("Voice delay", "ms", "From one side's microphone to the other's speaker."),
  FREEZE(
      "Frozen",
      "%",
      "Time in which the picture stood still for three frames and at least 150 ms longer than usual."),
  CONCEALMENT(
      "Voice concealed", "%", "Sound that was made up, because the real sound was lost or late."),
  PICTURE_QUALITY(
      "Picture quality",
      "dB",
      "PSNR of the encoded picture against the camera's. Higher is better, and 1 dB can just be seen."),
  ONE_WAY_DELAY(
      "One-way delay", "ms", "The time that packets take through the network, queues included."),
  THRESHOLD("Threshold", "ms", "The one-way delay above which the controller begins to send less."),
  PREDICTED(
      "Predicted delay", "ms", "The one-way delay at which the law settles, if the link is full."),
  RATE(
      "Rate",
      "kbit/s",
      "All that is on the wire, headers included. The target is what the controller allows."),
  CAPACITY("Capacity", "kbit/s", "The controller's estimate of the slowest link on the path."),
  LOSS("Loss", "%", "Packets that did not arrive, before any repair."),
  FRAME_RATE("Frame rate", "fps", "Frames a second."),
  H(
      "h",
      "kbit/s",
      "How hard the call pushes for more. A larger h takes a larger share, and queues more."),
  BETA(
      "β",
      "no unit",
      "How much delay over the threshold counts against the rate. A larger β keeps nearer to it."),
  GAIN(
      "Gain",
      "no unit",
      "How far the rate moves in one round trip. A larger gain is quicker, and may swing."),
  SMOOTHING(
      "Smoothing",
      "no unit",
      "The share of the last received rate that is kept in the next. Zero is off."),
  GROWTH("Growth", "% of the rate", "What the law adds at each step: h over the rate."),
  DELAY_PRICE(
      "Delay price",
      "% of the rate",
      "What the law takes off for delay: β times the delay over the threshold, over the round trip."),
  SURPLUS(
      "Surplus",
      "% of the rate",
      "What the law takes off because less arrives than is sent, through loss or a growing queue.");

  private final String title;
  private final String unit;
  private final String meaning;

  Term(String title, String unit, String meaning) {
    this.title = title;
    this.unit = unit;
    this.meaning = meaning;
  }

  public String title() {
    return title;
  }

  public String unit() {
    return unit;
  }

  public String meaning() {
    return meaning;
  }

  /** The last section of a page. */
  public static Section glossary() {
    var meanings = new LinkedHashMap<String, String>();
    Stream.of(Direction.values())
        .forEach(direction -> meanings.put(direction.title(), direction.meaning()));
    Stream.of(values())
        .forEach(term -> meanings.put(term.title + " (" + term.unit + ")", term.meaning));
    return new Section("Terms", List.of(new Block.Terms(meanings)));
  }
}
