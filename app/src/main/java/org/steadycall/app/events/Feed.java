package org.steadycall.app.events;

/** One of a person's pictures: the main one, or their camera beside what they share. */
public record Feed(int person, boolean presenter) {
  public static final Feed OWN = new Feed(Person.SELF, false);
  public static final Feed OWN_PRESENTER = new Feed(Person.SELF, true);

  public static Feed of(Person person) {
    return new Feed(person.number(), false);
  }
}
