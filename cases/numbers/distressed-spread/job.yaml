# A spread over 100% is accepted with its unit. By the credit triangle the hazard rate is about 1.2 / 0.6 x 365 / 360, so
# CVA on a certain 1,000,000 that is due after a year is 0.6 x 1,000,000 x (1 - exp(-2.0278)).
valuationDate: 2026-06-30
currency: EUR
market:
  curves: [{name: EUR, currency: EUR, discount: true, zeroRates: [{at: 1Y, value: 0}]}]
models: [{currency: EUR, hullWhite: {meanReversion: 0.03, volatility: [{value: 0}]}}]
counterparties: [{id: C, recovery: 40%, cdsSpreads: [{at: 1Y, value: 12000bp}]}]
nettingSets: [{id: S, counterparty: C}]
trades:
  - id: T
    nettingSet: S
    swap: {start: 0D, end: 730D, notional: 400000, legs: [{side: receive, fixedRate: 125%, frequency: term, dayCount: ACT/365F}]}
simulation: {paths: 32, grid: {dates: [1Y]}}
