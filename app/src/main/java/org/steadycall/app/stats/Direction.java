package org.steadycall.app.stats;

/** Which of a call's two streams a figure is of. */
public enum Direction {
  OUTGOING(
      "Outgoing",
      "What this end sends, as the other side sees and hears it. This end's settings act on it."),
  INCOMING(
      "Incoming",
      "What the other side sends, as it is seen and heard here. Their settings act on it.");

  private final String title;
  private final String meaning;

  Direction(String title, String meaning) {
    this.title = title;
    this.meaning = meaning;
  }

  public String title() {
    return title;
  }

  public String meaning() {
    return meaning;
  }
}
