package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.output.Content;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong clock = new AtomicLong();

  @Test
  void onlyLongWorkShowsProgressAndItIsErased() {
    Terminal terminal = new Terminal(new StringWriter(), err, true, clock::get);
    terminal.onProgress("stage 1", 1, 12);
    assertThat(err.toString()).isEmpty();
    clock.set(2_000_000_000L);
    terminal.onProgress("stage 1", 6, 12);
    terminal.onProgress("stage 1", 7, 12);
    terminal.say("done");
    String line = "[############            ] 6/12  2 s  stage 1";
    assertThat(err.toString())
        .isEqualToNormalizingNewlines("\r" + line + "\r" + " ".repeat(line.length()) + "\rdone\n");
  }

  @Test
  void aLogGetsNoProgressAndNoControlCharacters() {
    Terminal terminal = new Terminal(new StringWriter(), err, false, clock::get);
    clock.set(2_000_000_000L);
    terminal.step("Reading");
    terminal.onProgress("stage 1", 6, 12);
    terminal.say("\u001b[2J");
    assertThat(err.toString().strip()).isEqualTo("\uFFFD[2J");
  }

  @Test
  void aFullDiskIsAnErrorButAClosedPipeIsNot() {
    Terminal terminal = new Terminal(new StringWriter(), err, false, clock::get);
    assertThatThrownBy(() -> terminal.print(failing("No space left on device")))
        .isInstanceOf(InvalidInputException.class);
    assertThatCode(() -> terminal.print(failing("Broken pipe"))).doesNotThrowAnyException();
  }

  private static Content failing(String message) {
    return out -> {
      throw new IOException(message);
    };
  }
}
