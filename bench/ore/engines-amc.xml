<PricingEngines>$amc_engines</PricingEngines>
