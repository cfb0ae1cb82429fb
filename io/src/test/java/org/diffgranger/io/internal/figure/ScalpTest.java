package org.diffgranger.io.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScalpTest {
  @Test
  void theNoseIsUpAndOddNumbersAreLeft() {
    assertThat(
            Stream.of("Nz", "Fpz", "AFz", "Fz", "FCz", "Cz", "CPz", "Pz", "POz", "Oz", "Iz")
                .map(name -> at(name).y())
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(
            Stream.of("A1", "T9", "T7", "C5", "C3", "C1", "Cz", "C2", "C4", "C6", "T8", "T10")
                .map(name -> at(name).x())
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(at("C3").distance(at("Cz"))).isCloseTo(at("C3").distance(at("T7")), within(1e-12));
  }

  @Test
  void oldNamesAndSpellingsShareAPlace() {
    assertThat(List.of(at("T3"), at("T4"), at("T5"), at("T6")))
        .containsExactly(at("T7"), at("T8"), at("P7"), at("P8"));
    assertThat(List.of("FP1", "fp1", " Fp1. ", "EEG FP1-REF", "Fp1-A2"))
        .allMatch(name -> at(name).equals(at("Fp1")));
    assertThat(at("Fz-Pz").distance(at("Cz"))).isCloseTo(0, within(1e-12));
    assertThat(List.of("", "-", "ECG", "Fp1-x", "F11"))
        .allMatch(name -> Scalp.position(name).isEmpty());
  }

  @Test
  void onlyElectrodesGetAHead() {
    assertThat(Layout.scalp(List.of("C3", "Cz", "C4"))).isPresent();
    assertThat(Layout.scalp(List.of("C3", "Cz", "C4", "ECG")).orElseThrow().nodes()).hasSize(4);
    assertThat(Layout.scalp(List.of("C1", "C2", "C3", "C4"))).isEmpty();
    assertThat(Layout.scalp(List.of("realgdp", "cpi", "m1", "m2"))).isEmpty();
  }

  @Test
  void twoNamesForOnePlaceDoNotHideEachOther() {
    Layout layout = Layout.scalp(List.of("T3", "T7", "Cz", "Pz")).orElseThrow();
    assertThat(layout.at("T3").distance(layout.at("T7"))).isGreaterThan(2 * layout.nodeRadius());
  }

  private static Point at(String name) {
    return Scalp.position(name).orElseThrow();
  }
}
