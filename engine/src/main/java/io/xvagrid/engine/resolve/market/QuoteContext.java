package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.resolve.check.TimeAxis;

/** What a curve's quotes are read against. */
record QuoteContext(
        TimeAxis timeAxis, Indices indices, Fixings fixings, SwapConventions conventions, FxRates fxRates) {}
