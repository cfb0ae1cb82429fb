package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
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
record Value(Path file, String place, JsonNode node) {
  /** JSON has no such numbers, so they are written as strings. */
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  Value get(String key) {
    require(node.isObject(), "an object");
    return new Value(file, place.isEmpty() ? key : place + "." + key, node.path(key));
  }

  boolean has(String key) {
    return node.has(key);
  }

  boolean isNull() {
    return node.isNull();
  }

  <T> List<T> list(Function<Value, T> read) {
    require(node.isArray(), "an array");
    List<T> items = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      items.add(read.apply(new Value(file, place + "[" + i + "]", node.get(i))));
    }
    return items;
  }

  Map<String, Double> numbersByKey() {
    require(node.isObject(), "an object");
    Map<String, Double> numbers = new TreeMap<>();
    node.fieldNames().forEachRemaining(key -> numbers.put(key, get(key).number()));
    return numbers;
  }

  String text() {
    require(node.isTextual(), "a string");
    return node.textValue();
  }

  boolean flag() {
    require(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  double number() {
    if (node.isTextual() && NOT_FINITE.contains(node.textValue())) {
      return Double.parseDouble(node.textValue());
    }
    require(node.isNumber(), "a number");
    return node.doubleValue();
  }

  double finite() {
    require(Double.isFinite(number()), "a finite number");
    return number();
  }

  long whole() {
    require(node.isIntegralNumber() && node.canConvertToLong(), "a whole number");
    return node.longValue();
  }

  int between(long least, long most) {
    long value = whole();
    if (value < least || value > most) {
      throw fault("must be from " + least + " to " + most);
    }
    return (int) value;
  }

  int count() {
    return between(0, Integer.MAX_VALUE);
  }

  OptionalDouble optionalNumber() {
    return isNull() ? OptionalDouble.empty() : OptionalDouble.of(number());
  }

  OptionalInt optionalCount() {
    return isNull() ? OptionalInt.empty() : OptionalInt.of(count());
  }

  <E extends Enum<E>> E oneOf(E[] constants) {
    for (E constant : constants) {
      if (constant.name().toLowerCase(Locale.ROOT).equals(text())) {
        return constant;
      }
    }
    throw fault("has the unknown value \"" + text() + "\"");
  }

  void require(boolean holds, String expected) {
    if (!holds) {
      throw fault(node.isMissingNode() ? "is missing" : "must be " + expected);
    }
  }

  InvalidInputException fault(String cause) {
    return new InvalidInputException(
        file + ": " + (place.isEmpty() ? "the result" : place) + " " + cause + ".");
  }
}
