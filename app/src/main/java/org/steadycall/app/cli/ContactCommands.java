package org.steadycall.app.cli;

import java.util.List;
import java.util.function.Supplier;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Contacts;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.CallLink;

/** The contacts, as the command line names and lists them. */
final class ContactCommands {
  private ContactCommands() {}

  /** One line for each, the latest call first. */
  static List<String> list(Contacts contacts) {
    List<Contact> all = contacts.recent();
    int width = all.stream().mapToInt(contact -> contact.name().length()).max().orElse(0);
    return all.isEmpty()
        ? List.of("There are no contacts yet. People show here after a call.")
        : all.stream()
            .map(
                contact ->
                    contact.name()
                        + " ".repeat(width + 2 - contact.name().length())
                        + contact.reach())
            .toList();
  }

  /**
   * The link that was given, or that of the contact who was named. Throws {@link
   * IllegalArgumentException} if it is neither, and {@link UserException} if the contact cannot be
   * called.
   */
  static CallLink linkOf(String given, Supplier<Contacts> contacts) {
    try {
      return CallLink.parse(given);
    } catch (IllegalArgumentException notALink) {
      List<Contact> named =
          given.contains("://")
              ? List.of()
              : Peer.cleanName(given).map(contacts.get()::named).orElse(List.of());
      if (named.isEmpty()) {
        // What was given may be a damaged link, so it is not quoted.
        throw given.contains("://")
            ? notALink
            : new IllegalArgumentException(
                notALink.getMessage() + " Nor is it a name that \"steadycall contacts\" lists.");
      }
      Contact first = named.get(0);
      return named.stream()
          .flatMap(contact -> contact.linkToCall().stream())
          .findFirst()
          .orElseThrow(
              () ->
                  new UserException(
                      '"'
                          + first.name()
                          + (first.blocked()
                              ? "\" is blocked; unblock them in the window."
                              : "\" has given no link to call back by; ask for theirs.")));
    }
  }
}
