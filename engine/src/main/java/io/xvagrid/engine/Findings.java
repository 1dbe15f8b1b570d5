package io.xvagrid.engine;

import io.xvagrid.v1.Violation;
import java.util.List;

/** What validation found: errors, which stop a job, and warnings, which go into its result. */
public record Findings(List<Violation> violations, List<Violation> warnings) {}
