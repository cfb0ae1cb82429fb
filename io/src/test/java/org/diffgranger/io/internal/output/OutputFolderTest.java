package org.diffgranger.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.diffgranger.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final Content FAILS =
      out -> {
        out.write("half");
        throw new IOException("No space left on device");
      };

  @TempDir Path folder;

  @Test
  void createsMissingFolders() {
    OutputFolder.write(folder.resolve("a/./b"), Map.of("x", Content.of("é")));
    assertThat(folder.resolve("a/b/x")).hasBinaryContent(new byte[] {(byte) 0xC3, (byte) 0xA9});
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void aFailedWriteChangesNothing() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    Map<String, Content> files = new TreeMap<>(Map.of("a", Content.of("new"), "b", FAILS));
    for (Path target : List.of(folder, folder.resolve("new/deeper"))) {
      assertThatThrownBy(() -> OutputFolder.write(target, files))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll(target.toString(), "No space left");
    }
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(folder.resolve("a")).hasContent("old");
  }

  @Test
  void aFailedRenameIsUndone() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    Files.writeString(folder.resolve("taken"), "not a result");
    OutputFolder output = new OutputFolder(folder, "a"::equals, List.of());
    assertThatThrownBy(
            () ->
                output.replace(
                    Map.of(
                        "a",
                        Content.of("new"),
                        "b",
                        Content.of("new"),
                        "taken",
                        Content.of("new"))))
        .isInstanceOf(InvalidInputException.class);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "taken");
    assertThat(folder.resolve("a")).hasContent("old");
  }

  @Test
  void refusesAFileForAFolderAndAFolderForAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");
    Files.createDirectory(folder.resolve("x"));
    Map<String, Content> files = Map.of("x", Content.of(""));
    assertThatThrownBy(() -> OutputFolder.write(file, files))
        .hasMessageContaining("is not a folder");
    assertThatThrownBy(() -> OutputFolder.write(file.resolve("sub"), files))
        .hasMessageContaining("is not a folder");
    assertThatThrownBy(() -> OutputFolder.write(folder, files))
        .hasMessageContaining("x is a folder");
  }

  @Test
  void replacesALinkWithoutWritingThroughIt() throws IOException {
    Path elsewhere = Files.writeString(folder.resolve("elsewhere"), "kept");
    Files.createSymbolicLink(folder.resolve("x"), elsewhere);
    OutputFolder.write(folder, Map.of("x", Content.of("new")));
    assertThat(elsewhere).hasContent("kept");
    assertThat(folder.resolve("x")).hasContent("new");
  }

  @Test
  void theNextRunClearsWhatAKilledOneLeftButNotWhatALiveOneHolds(@TempDir Path place)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process writer =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Stuck.class.getName(),
                place.toString())
            .start();
    try {
      assertThat(writer.getInputStream().read()).isEqualTo('!');
      OutputFolder.write(place, Map.of("a.csv", Content.of("1")));
      assertThat(place.toFile().list()).hasSize(2);
    } finally {
      writer.destroyForcibly().waitFor();
    }
    OutputFolder.write(place, Map.of("a.csv", Content.of("2")));
    assertThat(place.toFile().list()).containsExactly("a.csv");
  }

  /** Starts a file, says so, and waits. */
  static final class Stuck {
    public static void main(String[] arguments) {
      Content endless =
          out -> {
            System.out.print('!');
            System.out.flush();
            out.write(System.in.read());
          };
      OutputFolder.write(Path.of(arguments[0]), Map.of("b.csv", endless));
    }
  }

  @Test
  void theOnlyCopyOfEarlierFilesIsNeverCleared(@TempDir Path place) throws IOException {
    Path left = Files.createDirectory(place.resolve(".diffgranger-1f"));
    Files.writeString(left.resolve("owner"), "x");
    Files.writeString(Files.createDirectory(left.resolve("new")).resolve("a.csv"), "new");
    Path earlier =
        Files.writeString(Files.createDirectory(left.resolve("old")).resolve("a.csv"), "old");
    OutputFolder.write(place, Map.of("b.csv", Content.of("1")));
    assertThat(earlier).hasContent("old");
  }
}
