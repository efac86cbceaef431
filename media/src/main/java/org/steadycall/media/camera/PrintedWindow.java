package org.steadycall.media.camera;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGR0;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.PictureSize;

/**
 * One window on Windows, as the compositor has it. FFmpeg copies from the window's own device
 * context, which is black wherever the GPU draws.
 */
final class PrintedWindow implements Frames {
  /** {@code PW_CLIENTONLY} and {@code PW_RENDERFULLCONTENT}. */
  private static final int FULL_CONTENT_OF_CLIENT = 3;

  private static final int DI_NORMAL = 3;
  private static final int PIXEL_BYTES = 4;

  private final Pointer window;
  private final PictureSize size;
  private final Pointer context;
  private final Pointer bitmap;
  private final PointerByReference pixels = new PointerByReference();
  private final AVFrame frame = av_frame_alloc();
  private Timestamp dueAt = Threads.now();

  PrintedWindow(Pointer window, PictureSize size) {
    this.window = window;
    this.size = size;
    // A BITMAPINFOHEADER for one plane of 32 bits, whose negative height puts the top row first.
    int[] header = {40, size.width(), -size.height(), 1 | 32 << 16, 0, 0, 0, 0, 0, 0};
    context = gdi("CreateCompatibleDC", Pointer.NULL);
    bitmap = gdi("CreateDIBSection", context, header, 0, pixels, Pointer.NULL, 0);
    if (bitmap == null) {
      close();
      throw new MediaException("There is no memory left to share that window.");
    }
    gdi("SelectObject", context, bitmap);
  }

  @Override
  public Optional<AVFrame> next(BooleanSupplier stop) {
    Threads.sleepUntil(dueAt, stop);
    dueAt = dueAt.plus(seconds(1.0 / Input.SCREEN_FPS)).orLater(Threads.now());
    if (stop.getAsBoolean() || user("PrintWindow", window, context, FULL_CONTENT_OF_CLIENT) == 0) {
      return Optional.empty();
    }
    drawPointer();
    gdi("GdiFlush");
    av_frame_unref(frame);
    frame.format(AV_PIX_FMT_BGR0).width(size.width()).height(size.height());
    Ffmpeg.check(av_frame_get_buffer(frame, 0), "make room for a picture");
    ByteBuffer from = pixels.getValue().getByteBuffer(0, (long) PIXEL_BYTES * size.pixels());
    ByteBuffer to = frame.data(0).capacity((long) frame.linesize(0) * size.height()).asByteBuffer();
    int row = PIXEL_BYTES * size.width();
    for (int y = 0; y < size.height(); y++) {
      to.put(y * frame.linesize(0), from, y * row, row);
    }
    return Optional.of(frame);
  }

  /** The places are those of a 64-bit {@code CURSORINFO} and {@code ICONINFO}. */
  private void drawPointer() {
    try (var cursor = new Memory(24);
        var icon = new Memory(32)) {
      cursor.setInt(0, (int) cursor.size());
      if (user("GetCursorInfo", cursor) != 0
          && cursor.getInt(4) == 1
          && user("GetIconInfo", cursor.getPointer(8), icon) != 0) {
        int[] at = {cursor.getInt(16) - icon.getInt(4), cursor.getInt(20) - icon.getInt(8)};
        user("ScreenToClient", window, at);
        user(
            "DrawIconEx",
            context,
            at[0],
            at[1],
            cursor.getPointer(8),
            0,
            0,
            0,
            Pointer.NULL,
            DI_NORMAL);
        gdi("DeleteObject", icon.getPointer(16));
        gdi("DeleteObject", icon.getPointer(24));
      }
    }
  }

  private static Pointer gdi(String function, Object... arguments) {
    return NativeLibrary.getInstance("gdi32").getFunction(function).invokePointer(arguments);
  }

  private static int user(String function, Object... arguments) {
    return NativeLibrary.getInstance("user32").getFunction(function).invokeInt(arguments);
  }

  @Override
  public void close() {
    av_frame_free(frame);
    gdi("DeleteDC", context);
    gdi("DeleteObject", bitmap);
  }
}
