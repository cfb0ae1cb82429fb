package org.diffgranger;

/** How the penalties that are not fixed get chosen. */
public enum Tuning {
  /** The extended BIC. It does not depend on the data's units. */
  EBIC,
  /** The paper's approximate BIC: {@code a·‖residual‖max + log(a)·(nonzero entries)}. */
  ABIC
}
