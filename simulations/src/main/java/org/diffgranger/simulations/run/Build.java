package org.diffgranger.simulations.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Tells one build of the code from another, so that saved figures of both are never mixed. */
public final class Build {
  private Build() {}

  /** A checksum of every class in the modules that these classes belong to. */
  public static String of(Class<?>... members) {
    CRC32 checksum = new CRC32();
    try {
      for (Class<?> member : members) {
        Path module = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(module)) {
          addClasses(module, checksum);
        } else {
          try (FileSystem jar = FileSystems.newFileSystem(module)) {
            addClasses(jar.getPath("/"), checksum);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return Long.toHexString(checksum.getValue());
  }

  private static void addClasses(Path root, CRC32 checksum) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
        checksum.update(Files.readAllBytes(file));
      }
    }
  }
}
