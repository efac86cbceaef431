/** Pictures in and out, through FFmpeg. Internal to Steadycall. */
module org.steadycall.media {
  requires transitive org.steadycall.congestion;
  requires org.bytedeco.ffmpeg;
  requires org.bytedeco.javacv;
  requires static org.jspecify;

  exports org.steadycall.media to
      org.steadycall.app;
  exports org.steadycall.media.camera to
      org.steadycall.app;
  exports org.steadycall.media.h264 to
      org.steadycall.app;
  exports org.steadycall.media.picture to
      org.steadycall.app;
}
