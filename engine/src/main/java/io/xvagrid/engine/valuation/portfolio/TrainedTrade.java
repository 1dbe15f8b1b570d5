package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.valuation.training.TrainedClaim;
import java.util.List;

/** A trade that is ready for the paths: with one trained claim for each that it has. */
public record TrainedTrade(PlannedTrade planned, List<TrainedClaim> claims) {}
