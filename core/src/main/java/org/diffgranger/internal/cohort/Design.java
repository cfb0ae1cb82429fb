package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.diffgranger.CohortResult.Covariate;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.cohort.Roster.State;

/**
 * The linear model that a roster and its covariates give.
 *
 * <p>For two groups, a person's coefficient is regressed on a constant, the covariates and the
 * group. In a paired design, the difference between their states is regressed on a constant, which
 * is the change, and on the covariates: one that varies within people enters by its difference, and
 * one that does not is centred, so that the change is that of the average person. Two groups in two
 * states are two groups whose response is that difference. A covariate then enters by its mean over
 * the states and by its difference, as either could go with the group.
 */
record Design(LinearModel model, List<Covariate> covariates, List<Warning> warnings) {

  /** With one degree of freedom, a t-test has next to no power. */
  private static final int FEWEST_DEGREES = 2;

  /** Covariates that explain more of the labels than this make the errors over twice as large. */
  private static final double CONFOUNDED = 0.75;

  /** Empty if the problems leave no model to fit. */
  static Optional<Design> of(Roster roster, List<String> names, Problems problems) {
    List<Covariate> covariates = new ArrayList<>();
    names.forEach(name -> describe(name, roster, problems).ifPresent(covariates::add));
    Roster usable = roster.conforming();
    return usable.hasEnoughPeople()
        ? new Builder(usable, problems).build(covariates)
        : Optional.empty();
  }

  private static Optional<Covariate> describe(String name, Roster roster, Problems problems) {
    List<String> lacking = new ArrayList<>();
    List<String> without = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    List<String> categories = new ArrayList<>();
    int numbers = 0;
    for (Member member : roster.people()) {
      for (Entry entry : member.entries()) {
        Object value = entry.covariates().get(name);
        if (value instanceof Double number && Double.isFinite(number)) {
          numbers++;
        } else if (value instanceof String text && !text.isBlank()) {
          categories.add(text);
          texts.add("\"" + text + "\" for " + entry.name());
        } else {
          lacking.add(entry.name());
          without.add(member.subject());
        }
      }
    }
    boolean mixed = numbers > 0 && !texts.isEmpty();
    if (mixed) {
      problems.add(
          "The covariate %s is a number for %d of the recordings, but %s.",
          name, numbers, Problems.list(texts));
    }
    if (!lacking.isEmpty()) {
      if (numbers > 0 || !texts.isEmpty()) {
        without.forEach(problems::dispensable);
      }
      problems.add(
          "The covariate %s is missing for %s.",
          name, numbers == 0 && texts.isEmpty() ? "every recording" : Problems.list(lacking));
    }
    return mixed || !lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(new Covariate(name, categories.stream().distinct().sorted().toList()));
  }

  private static final class Builder {
    private final Roster roster;
    private final Problems problems;
    private final List<Warning> warnings = new ArrayList<>();
    private final double[] interest;
    private final List<double[]> constant;

    Builder(Roster roster, Problems problems) {
      this.roster = roster;
      this.problems = problems;
      interest = column(member -> 1 - member.states().get(0).side());
      constant =
          roster.paired() ? List.of() : LinearModel.orthonormal(List.of(column(member -> 1)));
    }

    Optional<Design> build(List<Covariate> covariates) {
      int before = problems.count();
      List<double[]> nuisance = constant;
      for (Covariate covariate : covariates) {
        List<double[]> columns = columns(covariate);
        if (LinearModel.spans(joined(constant, columns), interest)) {
          problems.add(
              "The covariate %s determines %s, so its effect cannot be told from theirs. Do not"
                  + " adjust for it.",
              covariate.name(), sides());
          continue;
        }
        List<double[]> wider = joined(nuisance, columns);
        if (wider.size() == nuisance.size()) {
          warn(
              "redundant-covariate",
              "The covariate %s adds nothing: it is the same for everyone, or follows from those"
                  + " before it.",
              covariate.name());
        }
        nuisance = wider;
      }
      if (interest.length - nuisance.size() - 1 < FEWEST_DEGREES) {
        problems.add(
            "There are too few people for these covariates: the model has %d terms, which need at"
                + " least %d people, but there are %d.",
            nuisance.size() + 1, nuisance.size() + 1 + FEWEST_DEGREES, interest.length);
      } else if (LinearModel.spans(nuisance, interest)) {
        problems.add("Together the covariates determine %s. Adjust for fewer.", sides());
      }
      if (problems.count() > before) {
        return Optional.empty();
      }
      boolean welch = !roster.paired() && nuisance.size() == 1;
      int[] strata = Arrays.stream(interest).mapToInt(x -> welch && x == 0 ? 1 : 0).toArray();
      LinearModel model = new LinearModel(nuisance, interest, strata);
      checkOverlap(nuisance);
      checkLeverage(model);
      return Optional.of(new Design(model, List.copyOf(covariates), warnings));
    }

    private void checkOverlap(List<double[]> nuisance) {
      double left =
          LinearModel.unexplained(nuisance, interest) / LinearModel.unexplained(constant, interest);
      if (1 - left > CONFOUNDED) {
        warnings.add(
            Warning.of(
                "confounded",
                Problems.format(
                    "The covariates nearly determine %s, which makes the standard errors %.1f times"
                        + " as large. The result leans on their effects being linear.",
                    sides(), Math.sqrt(1 / left)),
                Map.of("explained", 1 - left)));
      }
    }

    private void checkLeverage(LinearModel model) {
      List<String> alone = new ArrayList<>();
      for (int s = 0; s < interest.length; s++) {
        String subject = roster.people().get(s).subject();
        if (model.isFittedExactly(s) && model.entersEstimate(s)) {
          problems.add(
              "But for subject %s, the covariates determine %s. A comparison cannot rest on one"
                  + " person: adjust for fewer.",
              subject, sides());
        } else if (model.isFittedExactly(s)) {
          alone.add(subject);
        }
      }
      if (!alone.isEmpty()) {
        warn(
            "alone-in-category",
            "No one shares the covariates' categories with %s, who therefore cannot count in the"
                + " comparison. Merge the rare categories.",
            Problems.list(alone));
      }
    }

    /** Every category gets a column. One is redundant, and the basis drops it. */
    private List<double[]> columns(Covariate covariate) {
      String name = covariate.name();
      if (covariate.categories().isEmpty()) {
        return regressors(entry -> (Double) entry.covariates().getOrDefault(name, 0.0));
      }
      return covariate.categories().stream()
          .flatMap(c -> regressors(e -> c.equals(e.covariates().get(name)) ? 1 : 0).stream())
          .toList();
    }

    private List<double[]> regressors(ToDoubleFunction<Entry> value) {
      int last = roster.statesEach() - 1;
      double[] first = column(member -> mean(member.states().get(0), value));
      double[] second = column(member -> mean(member.states().get(last), value));
      if (Arrays.equals(first, second)) {
        return List.of(centred(first));
      }
      double[] difference = new double[first.length];
      Arrays.setAll(difference, s -> first[s] - second[s]);
      Arrays.setAll(first, s -> first[s] + second[s]);
      return roster.paired() ? List.of(difference) : List.of(centred(first), difference);
    }

    private static double[] centred(double[] values) {
      // The shift makes a constant exactly zero, which its rounded mean would not.
      double[] shifted = Arrays.stream(values).map(x -> x - values[0]).toArray();
      double centre = Arrays.stream(shifted).average().orElseThrow();
      return Arrays.stream(shifted).map(x -> x - centre).toArray();
    }

    /** Exact if the state's recordings agree. */
    private static double mean(State state, ToDoubleFunction<Entry> value) {
      double first = value.applyAsDouble(state.entries().get(0));
      return first
          + state.entries().stream().mapToDouble(value).map(x -> x - first).average().orElse(0);
    }

    private double[] column(ToDoubleFunction<Member> value) {
      return roster.people().stream().mapToDouble(value).toArray();
    }

    private static List<double[]> joined(List<double[]> basis, List<double[]> columns) {
      List<double[]> all = new ArrayList<>(basis);
      all.addAll(columns);
      return LinearModel.orthonormal(all);
    }

    private String sides() {
      return roster.paired() ? "the states" : "the groups";
    }

    private void warn(String code, String pattern, Object... arguments) {
      warnings.add(new Warning(code, Problems.format(pattern, arguments)));
    }
  }
}
