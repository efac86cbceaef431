package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.app.devices.MediaSink;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.PlayoutReport;

/**
 * The codecs and the playout between this end and one other. Nothing is shown or played until it is
 * released.
 */
final class Streams implements MediaSink, AutoCloseable {
  /** Whom the streams tell, on any thread. */
  interface Owner {
    /** {@code onDrawn} is to be run once the picture is on the screen. */
    void show(boolean presenter, Picture picture, Runnable onDrawn);

    void onSpeaking(boolean speaking);

    /** A codec that fails takes its picture with it, and the voice goes on. */
    void onFailure(Throwable failure);
  }

  final LipSync sync = new LipSync();
  final VideoOut videoOut = new VideoOut();
  final VideoIn videoIn;
  final VoiceOut voiceOut = new VoiceOut();
  final VoiceIn voiceIn = new VoiceIn(sync);
  final PresenterTrack presenter;
  private final Owner owner;
  private final Speaking speaking;
  private volatile Optional<PeerCall> to = Optional.empty();
  private volatile Optional<PeerCall> from = Optional.empty();
  private volatile boolean mayTalk;
  private volatile boolean released;

  Streams(Owner owner) {
    this.owner = owner;
    speaking = new Speaking(owner::onSpeaking);
    videoIn = newVideoIn(sync, false, PeerCall::requestKeyframe);
    presenter =
        new PresenterTrack(sync, own -> newVideoIn(own, true, PeerCall::requestPresenterKeyframe));
  }

  /** Where frames come from, which in a test call is not where they go. */
  void receiveFrom(PeerCall source) {
    from = Optional.of(source);
  }

  void start(PeerCall peer, CallListener.Media media, PictureSize largest) {
    to = Optional.of(peer);
    mayTalk = media.voice();
    H264Profile profile =
        switch (media.video()) {
          case HIGH -> H264Profile.HIGH;
          case MAIN -> H264Profile.MAIN;
          case CONSTRAINED_BASELINE, NONE -> H264Profile.CONSTRAINED_BASELINE;
        };
    if (media.video() != CallListener.Video.NONE) {
      videoOut.start(
          profile,
          largest.withinMacroblocks(media.macroblocks()),
          frame -> peer.send(frame.data(), frame.keyframe(), frame.takenAt()),
          owner::onFailure);
    }
    if (media.presenter()) {
      presenter.allow(
          profile,
          frame -> peer.sendPresenter(frame.data(), frame.keyframe(), frame.takenAt()),
          owner::onFailure);
    }
  }

  void release() {
    released = true;
  }

  boolean isReleased() {
    return released;
  }

  PlayoutReport playout() {
    return new PlayoutReport(videoIn.report(), voiceIn.report());
  }

  @Override
  public void offer(Picture picture, Content content) {
    videoOut.offer(picture, content);
  }

  @Override
  public void offerPresenter(Picture picture) {
    presenter.offer(picture);
  }

  @Override
  public void offer(short[] frame, TimeDelta age) {
    if (mayTalk) {
      to.ifPresent(peer -> voiceOut.offer(frame, age, peer));
    }
  }

  @Override
  public void play(short[] frame, TimeDelta latency) {
    sync.setSpeakerLatency(latency);
    voiceIn.pull(frame);
    speaking.hear(frame);
  }

  @Override
  public Channels channels() {
    return voiceIn.channels();
  }

  @Override
  public void setState(MediaState state) {
    to.ifPresent(peer -> peer.setState(state));
  }

  private VideoIn newVideoIn(LipSync own, boolean isPresenter, Consumer<PeerCall> requestKeyframe) {
    return new VideoIn(
        own,
        (picture, onDrawn) -> {
          if (released) {
            owner.show(isPresenter, picture, onDrawn);
          }
        },
        () -> from.ifPresent(requestKeyframe),
        owner::onFailure);
  }

  @Override
  public void close() {
    Faults.runEach(Faults::log, videoOut::close, videoIn::close, presenter::close);
  }
}
