package org.steadycall.media.picture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.tensorflowlite.BuiltinOpResolver;
import org.bytedeco.tensorflowlite.FlatBufferModel;
import org.bytedeco.tensorflowlite.Interpreter;
import org.bytedeco.tensorflowlite.InterpreterBuilder;
import org.steadycall.media.MediaException;

/**
 * Tells a person from what is behind them, by MediaPipe's selfie segmentation model. It is not
 * thread-safe.
 */
final class Segmenter implements AutoCloseable {
  /** Of the pictures that the model takes, and of its masks. */
  static final PictureSize SIZE = new PictureSize(256, 144);

  /**
   * Where the model is wholly unsure, this share of its last answer is kept, so that edges do not
   * flicker.
   */
  private static final float MEMORY = 0.8f;

  // Between these chances of being a person, a pixel fades in.
  private static final float HIDDEN_UNDER = 0.35f;
  private static final float SHOWN_OVER = 0.8f;

  /** A pixel whose green has changed by more than this has moved, and is not only noisy. */
  private static final int MOVED = 20;

  /**
   * With fewer pixels moved, no outline has shifted by as much as one of the mask's own, which its
   * fade covers.
   */
  private static final int STILL_PIXELS = 60;

  private final BytePointer weights;
  private final FlatBufferModel model;
  private final BuiltinOpResolver operations = new BuiltinOpResolver();
  private final Interpreter interpreter = new Interpreter((Pointer) null);
  private final Scaler scaler = new Scaler();
  private final ByteBuffer converted = ByteBuffer.allocateDirect(4 * SIZE.pixels());
  private final byte[] bgra = new byte[4 * SIZE.pixels()];
  private final byte[] lastSeen = new byte[bgra.length];
  private final float[] rgb = new float[3 * SIZE.pixels()];
  private final float[] latest = new float[SIZE.pixels()];
  private final float[] smoothed = new float[SIZE.pixels()];
  private final byte[] mask = new byte[SIZE.pixels()];

  private boolean maskIsFresh;

  Segmenter() {
    byte[] file = modelFile();
    weights = new BytePointer(file);
    model = FlatBufferModel.BuildFromBuffer(weights, file.length);
    try (var builder = new InterpreterBuilder(model, operations)) {
      check(builder.apply(interpreter, /* num_threads= */ 1));
      check(interpreter.AllocateTensors());
    }
  }

  /**
   * For each pixel of a picture of {@link #SIZE}, how much of it to show, from 0 to 255. It holds
   * until the next call.
   */
  byte[] maskOf(Picture small) {
    scaler.toBgra(small, SIZE, converted);
    converted.get(0, bgra);
    // The model is most of the work, so a mask serves once more while the picture is still.
    maskIsFresh = !maskIsFresh || hasMoved();
    if (maskIsFresh) {
      System.arraycopy(bgra, 0, lastSeen, 0, bgra.length);
      segment();
    }
    return mask;
  }

  private boolean hasMoved() {
    int moved = 0;
    for (int green = 1; green < bgra.length; green += 4) {
      moved += Math.abs((bgra[green] & 0xff) - (lastSeen[green] & 0xff)) > MOVED ? 1 : 0;
    }
    return moved >= STILL_PIXELS;
  }

  private void segment() {
    for (int from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
      rgb[to] = (bgra[from + 2] & 0xff) * (1f / 255);
      rgb[to + 1] = (bgra[from + 1] & 0xff) * (1f / 255);
      rgb[to + 2] = (bgra[from] & 0xff) * (1f / 255);
    }
    interpreter.typed_input_tensor_float(0).put(rgb);
    check(interpreter.Invoke());
    interpreter.typed_output_tensor_float(0).get(latest);
    for (int i = 0; i < mask.length; i++) {
      // The model's tiniest answers would be subnormal numbers, with which processors are slow.
      float chance = latest[i] < 1e-3f ? 0 : latest[i];
      float doubt = 4 * chance * (1 - chance);
      smoothed[i] = chance + (smoothed[i] - chance) * MEMORY * doubt;
      int shown = (int) ((smoothed[i] - HIDDEN_UNDER) * (255 / (SHOWN_OVER - HIDDEN_UNDER)));
      mask[i] = (byte) Math.max(0, Math.min(255, shown));
    }
  }

  private static byte[] modelFile() {
    try (InputStream in =
        Segmenter.class.getResourceAsStream("selfie_segmentation_landscape.tflite")) {
      if (in == null) {
        throw new IOException("it is missing");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new MediaException("The segmentation model could not be read.", e);
    }
  }

  private static void check(int status) {
    if (status != 0) {
      throw new MediaException("The segmentation model failed, with status " + status + ".");
    }
  }

  @Override
  public void close() {
    List.of(interpreter, operations, model, weights).forEach(Pointer::close);
    scaler.close();
  }
}
