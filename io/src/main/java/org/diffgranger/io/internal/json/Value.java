package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.diffgranger.InvalidInputException;

/** A JSON value that knows its place, so that a wrong one is reported there and never coerced. */
public record Value(Path file, String place, JsonNode node) {
  /** JSON has no such numbers, so they are written as strings. */
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  /** The root of a document. */
  public static Value parse(Path file) {
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (InputStream in = Files.newInputStream(file)) {
      return new Value(file, "", mapper.readTree(in));
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": there is no such file.", e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new InvalidInputException(
          file + place + ": this is not valid JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  public Value get(String key) {
    require(node.isObject(), "an object");
    return new Value(file, place.isEmpty() ? key : place + "." + key, node.path(key));
  }

  public boolean has(String key) {
    return node.has(key);
  }

  public boolean isNull() {
    return node.isNull();
  }

  public boolean isText() {
    return node.isTextual();
  }

  public <T> List<T> list(Function<Value, T> read) {
    require(node.isArray(), "an array");
    List<T> items = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      items.add(read.apply(new Value(file, place + "[" + i + "]", node.get(i))));
    }
    return items;
  }

  public Map<String, Double> numbersByKey() {
    require(node.isObject(), "an object");
    Map<String, Double> numbers = new TreeMap<>();
    node.fieldNames().forEachRemaining(key -> numbers.put(key, get(key).number()));
    return numbers;
  }

  public String text() {
    require(node.isTextual(), "a string");
    return node.textValue();
  }

  public boolean flag() {
    require(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  public double number() {
    if (node.isTextual() && NOT_FINITE.contains(node.textValue())) {
      return Double.parseDouble(node.textValue());
    }
    require(node.isNumber(), "a number");
    return node.doubleValue();
  }

  public double finite() {
    require(Double.isFinite(number()), "a finite number");
    return number();
  }

  public double positive() {
    require(finite() > 0, "above 0");
    return finite();
  }

  public long whole() {
    require(node.isIntegralNumber() && node.canConvertToLong(), "a whole number");
    return node.longValue();
  }

  public int between(long least, long most) {
    long value = whole();
    if (value < least || value > most) {
      throw fault("must be from " + least + " to " + most);
    }
    return (int) value;
  }

  public int count() {
    return between(0, Integer.MAX_VALUE);
  }

  public OptionalDouble optionalNumber() {
    return isNull() ? OptionalDouble.empty() : OptionalDouble.of(number());
  }

  public OptionalInt optionalCount() {
    return isNull() ? OptionalInt.empty() : OptionalInt.of(count());
  }

  public <E extends Enum<E>> E oneOf(E[] constants) {
    for (E constant : constants) {
      if (constant.name().toLowerCase(Locale.ROOT).equals(text())) {
        return constant;
      }
    }
    throw fault("has the unknown value \"" + text() + "\"");
  }

  public void require(boolean holds, String expected) {
    if (!holds) {
      throw fault(node.isMissingNode() ? "is missing" : "must be " + expected);
    }
  }

  public InvalidInputException fault(String cause) {
    return new InvalidInputException(
        file + ": " + (place.isEmpty() ? "the result" : place) + " " + cause + ".");
  }
}
