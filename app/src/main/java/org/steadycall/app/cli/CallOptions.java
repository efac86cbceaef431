package org.steadycall.app.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.conversation.Conversation;
import org.steadycall.app.conversation.Errands;
import org.steadycall.app.conversation.Texts;
import org.steadycall.app.events.Switches;
import org.steadycall.app.group.Member;
import org.steadycall.app.phone.PhoneOptions;
import org.steadycall.app.settings.Background;
import org.steadycall.media.camera.Shareable;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Fingerprint;
import picocli.CommandLine.Option;

/** The options that stand for a call's buttons. */
final class CallOptions {
  @Option(
      scope = INHERIT,
      names = "--share",
      paramLabel = "screen|TITLE",
      description = "Send the screen, or the window with that title, beside the camera.")
  @Nullable String share;

  @Option(
      scope = INHERIT,
      names = "--share-sound",
      description = "Send sound with it: a window's own, or with the screen the computer's.")
  boolean shareSound;

  @Option(
      scope = INHERIT,
      names = "--music",
      description = "Send the microphone in stereo, as it is. A --speaker file is then stereo too.")
  boolean music;

  @Option(
      scope = INHERIT,
      names = "--record",
      paramLabel = "FILE",
      description = "Record the call as MP4, or as Matroska if FILE ends in .mkv.")
  @Nullable Path record;

  @Option(
      scope = INHERIT,
      names = "--accept-key",
      paramLabel = "KEY",
      description = "Go on with this key, if it comes under a contact's name, and keep it.")
  @Nullable Fingerprint acceptKey;

  @Option(
      scope = INHERIT,
      names = "--say",
      paramLabel = "TEXT",
      description = "Send this message once connected. Give it again for more.")
  List<String> say = new ArrayList<>();

  @Option(
      scope = INHERIT,
      names = "--send",
      paramLabel = "FILE",
      description = "Offer this file once connected. Give it again for more.")
  List<Path> send = new ArrayList<>();

  @Option(
      scope = INHERIT,
      names = "--receive-dir",
      paramLabel = "DIR",
      description =
          "Take offered files into this folder. Without it, a headless end declines them.")
  @Nullable Path receiveDir;

  @Option(
      scope = INHERIT,
      names = "--background",
      paramLabel = "blur|none|IMAGE",
      description = "What stands behind you.")
  @Nullable String background;

  @Option(
      scope = INHERIT,
      names = "--people",
      paramLabel = "N",
      description =
          "The most people in a call, this end included: 2 to 4. A headless listen takes 2 unless given.")
  @Nullable Integer people;

  /**
   * Where calls are taken with nobody watching, no third person gets in unless that was asked for.
   */
  PhoneOptions.Company company(boolean isHeadlessListen, boolean asksAtEachRing) {
    if (people != null && (people < 2 || people > Member.MAX_PEOPLE)) {
      throw new Mistake(
          "--people: A call has 2 to " + Member.MAX_PEOPLE + " people, this end included.");
    }
    return people != null
        ? new PhoneOptions.Company(people, people > 2)
        : new PhoneOptions.Company(isHeadlessListen ? 2 : Member.MAX_PEOPLE, asksAtEachRing);
  }

  Optional<Background> background(Optional<Background> saved) {
    if (background == null) {
      return saved;
    }
    try {
      Optional<Background> given = Background.parse(background);
      if (given
          .flatMap(Background::image)
          .filter(image -> !Files.isRegularFile(image))
          .isPresent()) {
        throw new IllegalArgumentException(
            "Give blur, none or an image's file; there is no file " + background + ".");
      }
      return given;
    } catch (IllegalArgumentException e) {
      throw new Mistake("--background: " + e.getMessage());
    }
  }

  boolean hasErrands() {
    return !say.isEmpty() || !send.isEmpty() || receiveDir != null;
  }

  /** It checks the files and makes the folder, so that no call is made for nothing. */
  Errands errands() {
    List<String> messages;
    try {
      messages = say.stream().map(Texts::parseMessage).toList();
    } catch (IllegalArgumentException e) {
      throw new Mistake("--say: " + e.getMessage());
    }
    for (Path file : send) {
      try {
        Conversation.sizeOf(file);
      } catch (IOException e) {
        throw UserException.couldNot("send " + file, e);
      }
    }
    try {
      if (receiveDir != null
          && !Files.isWritable(
              Files.isDirectory(receiveDir) ? receiveDir : Files.createDirectories(receiveDir))) {
        throw new AccessDeniedException(receiveDir.toString());
      }
    } catch (IOException e) {
      throw UserException.couldNot("take files into " + receiveDir, e);
    }
    return new Errands(messages, send, Optional.ofNullable(receiveDir));
  }

  /** It looks for the window that was named. */
  Switches switches() {
    if (shareSound && share == null) {
      throw new UserException("--share-sound needs --share, to say what it goes with.");
    }
    return Switches.USUAL
        .withMusic(music)
        .withShare(
            Optional.ofNullable(share)
                .map(name -> new Switches.Share(Shareable.find().named(name), shareSound)));
  }
}
