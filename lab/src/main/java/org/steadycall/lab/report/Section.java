package org.steadycall.lab.report;

import java.util.List;
import java.util.stream.Stream;

/** One experiment, or one scenario. */
public record Section(String title, List<Block> blocks) {
  public Section(String title, String introduction) {
    this(title, List.of(new Block.Text(introduction)));
  }

  public Section with(Block... more) {
    return with(List.of(more));
  }

  public Section with(List<? extends Block> more) {
    return new Section(title, Stream.concat(blocks.stream(), more.stream()).toList());
  }

  public <T extends Block> List<T> all(Class<T> kind) {
    return blocks.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
