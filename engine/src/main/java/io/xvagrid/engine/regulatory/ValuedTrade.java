package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.trade.SupervisoryTerms;

/** A trade as the standardised methods see it, with today's value in the reporting currency. */
public record ValuedTrade(SupervisoryTerms terms, double value) {}
