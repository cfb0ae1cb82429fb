package org.diffgranger.internal.linalg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Changes the names by which a Linux library (64-bit, little-endian ELF) is linked. No new name is
 * longer than the old, so nothing in the file moves.
 */
final class SharedObject {
  private static final int DYNAMIC_SECTION = 6;
  private static final int SYMBOL_SECTION = 11;
  private static final int SECTION_BYTES = 64;
  private static final long NEEDED = 1;
  private static final long SONAME = 14;
  private static final long SYMBOLIC = 16;

  private final ByteBuffer bytes;

  private SharedObject(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** Edits the file in place. */
  static void edit(Path file, Consumer<SharedObject> edits) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      MappedByteBuffer mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
      SharedObject library = new SharedObject(mapped.order(ByteOrder.LITTLE_ENDIAN));
      if (mapped.limit() < SECTION_BYTES || !library.text(0).startsWith("\177ELF\2\1")) {
        throw new IOException(file + " is not a 64-bit, little-endian ELF file.");
      }
      edits.accept(library);
      mapped.force();
    }
  }

  /** Renames this library and those that it needs. */
  void renameLibraries(Map<String, String> names) {
    forEachEntry(
        DYNAMIC_SECTION,
        (entry, strings) -> {
          if (bytes.getLong(entry) == NEEDED || bytes.getLong(entry) == SONAME) {
            int place = strings + bytes.getInt(entry + 8);
            write(place, names.getOrDefault(text(place), text(place)));
          }
        });
  }

  /** Gives the chosen symbols, defined or imported, their {@linkplain #alias aliases}. */
  void renameSymbols(Predicate<String> chosen) {
    forEachEntry(
        SYMBOL_SECTION,
        (entry, strings) -> {
          int place = strings + bytes.getInt(entry);
          if (chosen.test(text(place))) {
            write(place, alias(text(place)));
          }
        });
  }

  /**
   * Makes the library prefer its own symbols to those of the process. The flag takes the place of
   * its SONAME, so it is then found by the name of its file alone.
   */
  void bindToItself() {
    forEachEntry(
        DYNAMIC_SECTION,
        (entry, strings) -> {
          if (bytes.getLong(entry) == SONAME) {
            bytes.putLong(entry, SYMBOLIC).putLong(entry + 8, 0);
          }
        });
  }

  /**
   * Another name with the same hash, so that the library's table of symbols stays valid. The hash
   * is {@code h = 33·h + c} over the characters, which adding 1 to one and −33 to the next keeps.
   */
  static String alias(String symbol) {
    return ""
        + (char) (symbol.charAt(0) + 1)
        + (char) (symbol.charAt(1) - 33)
        + symbol.substring(2);
  }

  private interface EntryAction {
    /** Both are places in the file: of the entry, and of the strings that it points into. */
    void at(int entry, int strings);
  }

  /** The offsets are those of the fields of Elf64_Ehdr and Elf64_Shdr. */
  private void forEachEntry(int sectionType, EntryAction action) {
    int sections = bytes.getInt(0x28);
    for (int index = 0; index < bytes.getShort(0x3c); index++) {
      int section = sections + index * SECTION_BYTES;
      if (bytes.getInt(section + 0x04) == sectionType) {
        int start = bytes.getInt(section + 0x18);
        int end = start + bytes.getInt(section + 0x20);
        int strings = bytes.getInt(sections + bytes.getInt(section + 0x28) * SECTION_BYTES + 0x18);
        for (int entry = start; entry < end; entry += bytes.getInt(section + 0x38)) {
          action.at(entry, strings);
        }
      }
    }
  }

  private String text(int place) {
    StringBuilder text = new StringBuilder();
    for (int at = place; bytes.get(at) != 0; at++) {
      text.append((char) (bytes.get(at) & 0xff));
    }
    return text.toString();
  }

  private void write(int place, String text) {
    bytes.put(place, (text + "\0").getBytes(ISO_8859_1));
  }
}
