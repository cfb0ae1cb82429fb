package org.diffgranger.io.internal.json;

import org.diffgranger.io.internal.summary.Provenance;

/** A result that was read back, with what was written beside it. */
public record Stored<R>(R result, Provenance provenance) {}
