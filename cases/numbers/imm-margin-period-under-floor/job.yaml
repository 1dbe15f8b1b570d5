# CRE53.25: more than two disputes double the floor of the margin period, so 14 days are too few for an IMM EAD.
valuationDate: 2026-06-30
currency: EUR
market:
  curves:
    - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-3M, EUR-EURIBOR-6M], zeroRates: [{at: 1Y, value: 3%}]}
models:
  - {currency: EUR, hullWhite: {meanReversion: 0.03, volatility: [{value: 80bp}]}}
counterparties: [{id: C, recovery: 40%, hazardRates: [{value: 1%}]}]
nettingSets: [{id: S, counterparty: C, csa: {marginPeriodOfRisk: 14D, disputes: 3}}]
simulation: {paths: 1024}
trades:
  - id: T
    nettingSet: S
    swap:
      start: 2026-07-15
      end: 10Y
      notional: 10000000
      legs: [{side: pay, index: EUR-EURIBOR-3M}, {side: receive, index: EUR-EURIBOR-6M}]
