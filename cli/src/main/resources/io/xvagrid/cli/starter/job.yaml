# yaml-language-server: $schema=job.schema.json
#
# A starter job. Check it with `xva validate job.yaml`; run it with `xva run job.yaml --out results`.
# Rates are decimals (0.03), or 3%, or 300bp. A point in time is a date, or a tenor from the valuation date.
name: starter
valuationDate: 2026-06-30
currency: EUR                        # of every result

market:
  curves:
    - name: EUR-OIS
      currency: EUR
      discount: true                 # one such curve for each currency
      indices: [EUR-ESTR]            # the indices that it projects
      zeroRates:                     # continuous, ACT/365F; or give discountFactors, or quotes to bootstrap
        - {at: 1Y, value: 2.0%}
        - {at: 10Y, value: 2.6%}
    - name: EUR-6M
      currency: EUR
      indices: [EUR-EURIBOR-6M]
      zeroRates: [{at: 1Y, value: 2.2%}, {at: 10Y, value: 2.8%}]
  # A trade that has started needs the fixing of its current period:
  # fixings: [{index: EUR-EURIBOR-6M, date: 2026-03-12, value: 2.14%}]

models:                              # one for each currency: hullWhite, g2 or lmm
  - currency: EUR
    hullWhite:
      meanReversion: 0.03
      volatility: [{until: 2Y, value: 90bp}, {value: 80bp}]   # in steps; the last holds for ever

counterparties:
  - {id: ACME, recovery: 40%, hazardRates: [{value: 2%}]}     # or cdsSpreads: [{at: 5Y, value: 120bp}]

# Our own credit and funding, for DVA, FCA and FBA:
# own: {recovery: 40%, hazardRates: [{value: 1%}], borrowingSpread: 50bp, lendingSpread: 20bp}

nettingSets:
  - id: ACME-ISDA
    counterparty: ACME
    # With collateral:
    # csa: {threshold: 100000, ownThreshold: 100000, minimumTransfer: 10000, marginPeriodOfRisk: 14D}

tradeFiles: [trades.csv]             # CSV, ORE XML, FpML or YAML, relative to this file

trades:                              # for terms that the CSV has no column for
  - id: AMORTISING
    nettingSet: ACME-ISDA
    swap:
      start: 2026-09-15
      end: 8Y                        # from the start
      notionals: [{until: 2030-09-15, value: 8000000}, {value: 4000000}]
      legs:
        - {side: receive, fixedRate: 2.7%, frequency: 1Y, dayCount: 30/360}
        - {side: pay, index: EUR-EURIBOR-6M}

simulation:
  paths: 8192                        # every result has its standard error; raise this to shrink them
  seed: 1
  grid: {step: 3M}                   # the exposure dates
  pfeLevels: [0.95, 0.99]

# CVA by trade, and the change in NPV and CVA for each market input:
# analytics: {allocation: true, sensitivities: true}
