package org.diffgranger.simulations.report;

/** What the paper says, what the run found, and whether that bears it out. */
public record Claim(String paper, String found, boolean holds) {}
