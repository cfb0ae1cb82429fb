package org.diffgranger;

/**
 * Something about the data or the fit that its user should know.
 *
 * @param code a stable name for the kind of warning, such as {@code rank-deficient}
 * @param message what was found, where, and what to do about it
 */
public record Warning(String code, String message) {}
