/** Pictures and sound, in and out. Internal to Steadycall. */
module org.steadycall.media {
  requires transitive org.steadycall.congestion;
  requires com.sun.jna;
  requires concentus;
  requires java.desktop;
  requires org.bytedeco.ffmpeg;
  requires org.bytedeco.javacv;
  requires org.bytedeco.tensorflowlite;
  requires webrtc.java;
  requires static org.jspecify;

  exports org.steadycall.media to
      org.steadycall.app;
  exports org.steadycall.media.camera to
      org.steadycall.app;
  exports org.steadycall.media.desktop to
      org.steadycall.app;
  exports org.steadycall.media.h264 to
      org.steadycall.app;
  exports org.steadycall.media.picture to
      org.steadycall.app;
  exports org.steadycall.media.opus to
      org.steadycall.app;
  exports org.steadycall.media.playout to
      org.steadycall.app;
  exports org.steadycall.media.recording to
      org.steadycall.app;
  exports org.steadycall.media.sound to
      org.steadycall.app;
}
