package org.diffgranger.io.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouteTest {
  private static final List<String> TEN_TWENTY =
      List.of("Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz".split(" "));

  @Test
  void noArrowOfTheTenTwentySystemTouchesAnElectrodeThatItPasses() {
    Layout layout = Layout.scalp(TEN_TWENTY).orElseThrow();
    for (String from : TEN_TWENTY) {
      for (String to : TEN_TWENTY) {
        if (!from.equals(to)) {
          assertThat(nearestPassed(layout, from, to))
              .as("%s to %s", from, to)
              .isGreaterThan(layout.nodeRadius());
        }
      }
    }
  }

  @Test
  void arrowsLieAboveTheElectrodesAndBelowTheirNames() {
    String svg =
        NetworkFigure.svg(
            TEN_TWENTY,
            List.of(Link.signed("Fz", "O2", 1, "")),
            new Legend("stronger", List.of("first", "second"), true),
            30,
            "");
    assertThat(svg.indexOf("class=\"edge\""))
        .isGreaterThan(svg.lastIndexOf("fill=\"#fff\" stroke"))
        .isLessThan(svg.indexOf("class=\"node\""));
  }

  @Test
  void largeLoopsLeaveRoomForTheOtherPairs() {
    List<Link> links =
        TEN_TWENTY.stream()
            .flatMap(
                from ->
                    TEN_TWENTY.stream()
                        .map(to -> Link.signed(from, to, from.equals(to) ? 9 : 1, "")))
            .toList();
    assertThat(
            NetworkFigure.svg(
                    TEN_TWENTY,
                    links,
                    new Legend("stronger", List.of("first", "second"), true),
                    20,
                    "")
                .split("data-from=\"(\\w+)\" data-to=\"\\1\"", -1))
        .hasSize(1 + 5);
  }

  /** Walks the Bézier curve itself, which the route only approximates. */
  private static double nearestPassed(Layout layout, String from, String to) {
    Point start = layout.at(from);
    Point end = layout.at(to);
    Point control = Route.acrossScalp(layout, start, end, false);
    return IntStream.rangeClosed(0, 200)
        .mapToDouble(step -> step / 200.0)
        .mapToObj(
            t ->
                new Point(0, 0)
                    .plus((1 - t) * (1 - t), start)
                    .plus(2 * t * (1 - t), control)
                    .plus(t * t, end))
        .flatMapToDouble(
            on ->
                TEN_TWENTY.stream()
                    .filter(name -> !name.equals(from) && !name.equals(to))
                    .mapToDouble(name -> on.distance(layout.at(name))))
        .min()
        .orElseThrow();
  }
}
