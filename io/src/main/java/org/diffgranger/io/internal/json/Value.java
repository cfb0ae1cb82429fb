package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;

/** A JSON value that knows its place, so that a wrong one is reported there and never coerced. */
public record Value(Path file, String place, JsonNode node) {
  /** JSON has no such numbers, so they are written as strings. */
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  /** The root of a document: the file itself, or the one of that name if it is a folder. */
  public static Value parse(Path fileOrFolder, String name) {
    Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(name) : fileOrFolder;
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

  /** The format version of a document, which must be one that this release knows. */
  public int version(int latest) {
    Value version = get("formatVersion");
    if (version.whole() < 1 || version.whole() > latest) {
      String known = latest == 1 ? "version 1" : "versions 1 to " + latest;
      throw version.fault("is " + version.whole() + ", but this release reads only " + known);
    }
    return version.count();
  }

  /** Reads what {@link Json} wrote for a record, from a key for each of its components. */
  public <T> T as(Class<T> type) {
    return type.cast(bind(type));
  }

  public <T> List<T> listOf(Class<T> type) {
    return list(item -> item.as(type));
  }

  /** Empty for null, and for a key that the file is too old to have. */
  public <T> Optional<T> optional(Function<Value, T> read) {
    return isNull() || node.isMissingNode() ? Optional.empty() : Optional.of(read.apply(this));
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
    return List.copyOf(items);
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

  public Band band() {
    String name = get("band").text();
    double low = get("low").finite();
    double high = get("high").finite();
    require(!name.isBlank() && low >= 0 && high > low, "a named, rising range of frequencies");
    return new Band(name, low, high);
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

  private Object bind(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type item = generic.getActualTypeArguments()[0];
      return generic.getRawType() == Map.class ? numbersByKey() : list(each -> each.bind(item));
    }
    return switch (((Class<?>) type).getSimpleName()) {
      case "String" -> text();
      case "boolean", "Boolean" -> flag();
      case "int", "Integer" -> count();
      case "long" -> whole();
      case "double", "Double" -> number();
      case "OptionalDouble" -> optionalNumber();
      case "Band" -> band();
      default -> construct((Class<?>) type);
    };
  }

  private Object construct(Class<?> type) {
    List<RecordComponent> parts = List.of(type.getRecordComponents());
    Object[] values =
        parts.stream().map(it -> get(it.getName()).bind(it.getGenericType())).toArray();
    try {
      return type.getConstructor(parts.stream().map(RecordComponent::getType).toArray(Class[]::new))
          .newInstance(values);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw fault(
            "is not valid: " + String.valueOf(refusal.getMessage()).replaceFirst("\\.$", ""));
      }
      throw new IllegalStateException(e);
    }
  }
}
