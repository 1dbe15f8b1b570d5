# One counterparty, so that the work is split by paths, and a Bermudan, so that it has a training stage.
name: grid-test
valuationDate: 2025-02-19
currency: EUR
market:
  curves:
    - name: EUR
      currency: EUR
      discount: true
      indices: [EUR-EURIBOR-6M]
      zeroRates: [{at: 1Y, value: 0.022}, {at: 10Y, value: 0.026}]
models:
  - currency: EUR
    hullWhite: {meanReversion: 0.03, volatility: [{value: 0.008}]}
counterparties:
  - {id: ACME, recovery: 0.4, hazardRates: [{value: 0.02}]}
nettingSets:
  - {id: SWAPS, counterparty: ACME}
  - {id: OPTIONS, counterparty: ACME}
trades:
  - id: PAYER
    nettingSet: SWAPS
    swap:
      start: 2025-03-19
      end: 10Y
      notional: 10000000
      legs:
        - {side: pay, fixedRate: 0.025, frequency: 1Y, dayCount: 30/360}
        - {side: receive, index: EUR-EURIBOR-6M}
  - id: BERMUDAN
    nettingSet: OPTIONS
    swaption:
      position: long
      settlement: physical
      exerciseDates: [2027-03-17, 2028-03-16, 2029-03-15]
      swap:
        start: 2027-03-19
        end: 5Y
        notional: 5000000
        legs:
          - {side: receive, fixedRate: 0.025, frequency: 1Y, dayCount: 30/360}
          - {side: pay, index: EUR-EURIBOR-6M}
simulation:
  paths: 16384
  seed: 7
  grid: {step: 1M}
