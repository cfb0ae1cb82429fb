package org.diffgranger.simulations.eeg;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Edge;

/** The channels of a network by their degree: the edges to and from other channels. */
record Hubs(Map<String, Integer> degrees) {
  static Hubs of(List<String> channels, List<Edge> edges) {
    Map<String, Integer> degrees = new LinkedHashMap<>();
    channels.forEach(channel -> degrees.put(channel, 0));
    for (Edge edge : edges) {
      if (!edge.from().equals(edge.to())) {
        degrees.merge(edge.from(), 1, Integer::sum);
        degrees.merge(edge.to(), 1, Integer::sum);
      }
    }
    return new Hubs(degrees);
  }

  /** The channels of the highest degree; none if no edge joins two channels. */
  List<String> top() {
    int highest = Math.max(1, Collections.max(degrees.values()));
    return degrees.keySet().stream().filter(channel -> degree(channel) == highest).toList();
  }

  boolean isLedBy(String channel) {
    return top().equals(List.of(channel));
  }

  /** Such as "1", or "3–5" for a channel that ties with two others. */
  String rank(String channel) {
    long above = degrees.values().stream().filter(other -> other > degree(channel)).count();
    long last = degrees.values().stream().filter(other -> other >= degree(channel)).count();
    return last == above + 1 ? String.valueOf(last) : (above + 1) + "–" + last;
  }

  private int degree(String channel) {
    return degrees.getOrDefault(channel, 0);
  }
}
