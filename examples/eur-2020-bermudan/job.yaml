# From market quotes to a Bermudan's price and CVA:
#
#   xva calibrate job.yaml          the curves, the model and the credit curve, and how well they fit
#   xva run job.yaml --out results
#
# The curve quotes are of 6 February 2020 and the volatilities of 19 February, as printed in Carapelli's thesis on
# Bermudan swaptions. The CDS spreads are made up.
name: eur-2020-bermudan
valuationDate: 2020-02-19
currency: EUR

quoteFiles: [quotes.csv]
volatilityFiles: [volatilities.csv]
market:
  curves:
    - {name: EUR-OIS, currency: EUR, discount: true, indices: [EUR-EONIA]}
    - {name: EUR-6M, currency: EUR, indices: [EUR-EURIBOR-6M]}

models:
  - currency: EUR
    hullWhite: {meanReversion: 0.03, calibration: {coterminal: 10Y}}

counterparties:
  - id: ACME
    recovery: 40%
    cdsSpreads: [{at: 1Y, value: 40bp}, {at: 3Y, value: 70bp}, {at: 5Y, value: 105bp}, {at: 10Y, value: 140bp}]

nettingSets:
  - {id: ACME-ISDA, counterparty: ACME}

trades:
  - id: BERMUDAN-5Yx5Y
    nettingSet: ACME-ISDA
    swaption:
      position: long
      settlement: physical
      exerciseDates: [2025-02-07, 2026-02-09, 2027-02-08, 2028-02-07, 2029-02-07]
      swap:
        start: 2025-02-21
        end: 5Y
        notional: 10000000
        legs:
          - {side: pay, fixedRate: -0.06645%, frequency: 1Y, dayCount: 30/360}
          - {side: receive, index: EUR-EURIBOR-6M}

simulation:
  paths: 16384
  seed: 1
  grid: {step: 3M}
