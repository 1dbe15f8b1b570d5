# A small EUR book with three counterparties. Most trades are in trades.csv.
name: swap-book
valuationDate: 2026-06-30
currency: EUR

market:
  curves:
    - name: EUR-OIS
      currency: EUR
      discount: true
      indices: [EUR-ESTR]
      zeroRates: [{at: 1Y, value: 2.0%}, {at: 5Y, value: 2.3%}, {at: 10Y, value: 2.6%}, {at: 30Y, value: 2.8%}]
    - name: EUR-6M
      currency: EUR
      indices: [EUR-EURIBOR-6M]
      zeroRates: [{at: 1Y, value: 2.2%}, {at: 5Y, value: 2.5%}, {at: 10Y, value: 2.8%}, {at: 30Y, value: 2.9%}]
  fixings:
    - {index: EUR-EURIBOR-6M, date: 2026-03-12, value: 2.14%}

models:
  - currency: EUR
    hullWhite: {meanReversion: 0.03, volatility: [{value: 80bp}]}

counterparties:
  - {id: ALPINE-BANK, recovery: 40%, hazardRates: [{value: 1%}]}
  - {id: BOREAL-ENERGY, recovery: 40%, hazardRates: [{until: 5Y, value: 2%}, {value: 3%}]}
  - {id: CEDAR-PENSION, recovery: 50%, hazardRates: [{value: 0.8%}]}
own: {recovery: 40%, hazardRates: [{value: 1%}], borrowingSpread: 50bp, lendingSpread: 20bp}

nettingSets:
  - {id: ALPINE-ISDA, counterparty: ALPINE-BANK}
  - {id: BOREAL-ISDA, counterparty: BOREAL-ENERGY}
  - {id: CEDAR-ISDA, counterparty: CEDAR-PENSION}

tradeFiles: [trades.csv]
trades:
  - id: AMORTISING-12Y
    nettingSet: BOREAL-ISDA
    swap:
      start: 2026-09-15
      end: 12Y
      notionals: [{until: 2030-09-15, value: 30000000}, {until: 2034-09-15, value: 20000000}, {value: 10000000}]
      legs:
        - {side: receive, fixedRate: 2.85%, frequency: 1Y, dayCount: 30/360}
        - {side: pay, index: EUR-EURIBOR-6M}

simulation:
  paths: 8192
  seed: 1
  grid: {step: 3M}
