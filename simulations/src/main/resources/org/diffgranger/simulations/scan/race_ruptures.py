"""Finds two changes in the series on standard input, by ruptures with each of two costs.

The arguments are the order, the rows between candidates, and the shortest stretch. Each line of
output has the processor's seconds, and then the rows of the changes.
"""

import sys
import time

import numpy as np
import ruptures
from ruptures.base import BaseCost
from ruptures.costs import CostAR

lags, jump, shortest = map(int, sys.argv[1:])


class LinearCost(BaseCost):
    """The sum of ruptures' CostLinear over the targets. They share one solve, which is faster."""

    model = "linear, summed"
    min_size = 2

    def fit(self, signal):
        self.signal = signal
        padded = np.vstack([np.zeros((lags, signal.shape[1])), signal])
        self.past = np.hstack([padded[lags - k : -k] for k in range(1, lags + 1)])
        return self

    def error(self, start, end):
        return np.linalg.lstsq(self.past[start:end], self.signal[start:end], rcond=None)[1].sum()


class AutoregressiveCost(BaseCost):
    """The sum of ruptures' CostAR over the channels."""

    model = "ar, summed"
    min_size = 5

    def fit(self, signal):
        self.signal = signal
        self.costs = [CostAR(order=lags).fit(channel.copy()) for channel in signal.T]
        return self

    def error(self, start, end):
        return sum(cost.error(start, end) for cost in self.costs)


series = np.loadtxt(sys.stdin)
series = (series - series.mean(axis=0)) / series.std(axis=0)
for cost in (LinearCost(), AutoregressiveCost()):
    start = time.process_time()
    ends = ruptures.Binseg(custom_cost=cost, jump=jump, min_size=shortest).fit_predict(series, n_bkps=2)
    print(time.process_time() - start, *ends[:-1])
