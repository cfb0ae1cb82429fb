package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Streams one JSON document. Data binding is left out: it takes longer to start than a small fit.
 *
 * @param json for what has no method here
 */
public record JsonOutput(JsonGenerator json) {
  /** Writes something about a value: the value itself, or the fields of its object. */
  public interface Item<T> {
    void write(T item) throws IOException;
  }

  /** Writes an object with the fields that {@code fields} adds. The writer stays open. */
  public static void document(Writer out, Item<JsonOutput> fields) throws IOException {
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
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      fields.write(new JsonOutput(json));
      json.writeEndObject();
    }
    out.write('\n');
  }

  public void optional(String name, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsDouble());
    } else {
      json.writeNullField(name);
    }
  }

  public void optional(String name, OptionalInt value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsInt());
    } else {
      json.writeNullField(name);
    }
  }

  public void texts(String name, List<String> values) throws IOException {
    array(name, values, json::writeString);
  }

  public void numbers(String name, List<Double> values) throws IOException {
    array(name, values, value -> json.writeNumber(value.doubleValue()));
  }

  public void numbersByKey(String name, Map<String, Double> values) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      json.writeNumberField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  /** An array with an object for each item, whose fields {@code fields} adds. */
  public <T> void objects(String name, List<T> items, Item<T> fields) throws IOException {
    array(
        name,
        items,
        item -> {
          json.writeStartObject();
          fields.write(item);
          json.writeEndObject();
        });
  }

  private <T> void array(String name, List<T> items, Item<T> item) throws IOException {
    json.writeArrayFieldStart(name);
    for (T each : items) {
      item.write(each);
    }
    json.writeEndArray();
  }
}
