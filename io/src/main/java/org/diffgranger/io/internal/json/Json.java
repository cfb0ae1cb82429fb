package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.io.internal.summary.Field;
import org.diffgranger.io.internal.summary.Listing;
import org.jspecify.annotations.Nullable;

/**
 * Streams values as JSON. A record is an object with a key for each component, a {@link Listing} is
 * an array with a key for each column, and an empty optional is null. {@link Value} reads them
 * back.
 *
 * <p>Jackson's data binding is left out. Its first use takes 0.18 s even from a class-data archive,
 * which is a sixth of the recommended command, against 1 ms for the reflection here.
 */
public final class Json {
  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  /** An object to which more keys can be added, from key, value, key, value… */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** Writes a document. The writer stays open. */
  public static void write(Map<String, Object> document, Writer writer) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    try (JsonGenerator out = factory.createGenerator(writer)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new Json(out).value(document);
    }
    writer.write('\n');
  }

  private void value(@Nullable Object value) throws IOException {
    if (value == null
        || value instanceof Number
        || value instanceof String
        || value instanceof Boolean) {
      out.writeObject(value);
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        value(item);
      }
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : object.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        value(entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Listing<?> listing) {
      rows(listing);
    } else {
      value(plainer(value));
    }
  }

  private static @Nullable Object plainer(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (value instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    } else if (value instanceof OptionalInt count) {
      return count.isPresent() ? count.getAsInt() : null;
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    } else if (value instanceof Band band) {
      return object("band", band.name(), "low", band.low(), "high", band.high());
    }
    return components((Record) value);
  }

  /** The object for a record, to which more keys can be added. */
  static Map<String, Object> components(Record value) {
    Map<String, Object> object = object();
    try {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        object.put(part.getName(), part.getAccessor().invoke(value));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return object;
  }

  private <T> void rows(Listing<T> listing) throws IOException {
    List<Field<T>> columns = listing.storedColumns();
    out.writeStartArray();
    for (T row : listing.rows()) {
      out.writeStartObject();
      for (Field<T> column : columns) {
        out.writeFieldName(column.name());
        value(column.value().apply(row));
      }
      out.writeEndObject();
    }
    out.writeEndArray();
  }
}
