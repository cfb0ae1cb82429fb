package org.diffgranger;

/** How the difference of the two transition matrices is estimated. */
public enum Method {
  /** The estimator of Wang, Ma and Shojaie: a D-trace lasso, then one lasso per target. */
  DIRECT,
  /** One lasso per target, with the network that both series share profiled out. */
  JOINT,
  /** The paper's baseline S1: a lasso VAR for each series, then their difference. */
  LASSO,
  /** The paper's baseline S2: a Dantzig selector for each series, then their difference. */
  DANTZIG
}
