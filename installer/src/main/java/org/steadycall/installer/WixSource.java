package org.steadycall.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Fills the msi's description in with the files of an image, a component for each folder. */
final class WixSource {
  /** A folder in a user's profile must be named for removal (ICE64). */
  private static final String COMPONENT =
      """
      <Component Id="%1$s" Guid="%2$s" Win64="yes">
      <RegistryValue Root="HKCU" Key="Software\\Steadycall\\Installer" Name="%1$s" Type="string" Value="1" KeyPath="yes"/>
      <RemoveFolder Id="%1$s" On="uninstall"/>
      """;

  private final Path image;
  private final String version;
  private final StringBuilder folders = new StringBuilder();
  private final StringBuilder components = new StringBuilder();

  private WixSource(Path image, String version) {
    this.image = image;
    this.version = version;
  }

  /** The files are named from the image's parent. */
  static String of(String template, Path image, String version) throws IOException {
    var source = new WixSource(image, version);
    source.add(image);
    return template
        .replace("@VERSION@", version)
        .replace("@FOLDERS@", source.folders)
        .replace("@COMPONENTS@", source.components);
  }

  private void add(Path folder) throws IOException {
    String id = id("c", folder);
    // A component may not change its files, so each release has components of its own.
    folders.append(COMPONENT.formatted(id, uuid(version + id)));
    components.append("<ComponentRef Id=\"%s\"/>\n".formatted(id));
    List<Path> entries = Tools.filesIn(folder);
    for (Path file : entries.stream().filter(Files::isRegularFile).toList()) {
      folders.append(
          "<File Id=\"%s\" Name=\"%s\" Source=\"%s\"/>\n"
              .formatted(id("f", file), escaped(file.getFileName()), escaped(name(file))));
    }
    folders.append("</Component>\n");
    for (Path inner : entries.stream().filter(Files::isDirectory).toList()) {
      folders.append(
          "<Directory Id=\"%s\" Name=\"%s\">\n"
              .formatted(id("d", inner), escaped(inner.getFileName())));
      add(inner);
      folders.append("</Directory>\n");
    }
  }

  private String name(Path path) {
    return (image.getFileName() + "/" + image.relativize(path)).replace('\\', '/');
  }

  private String id(String kind, Path path) {
    return kind + uuid(name(path)).replace("-", "");
  }

  private static String uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString().toUpperCase(Locale.ROOT);
  }

  private static String escaped(Object text) {
    return text.toString().replace("&", "&amp;");
  }
}
