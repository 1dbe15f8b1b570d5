# Hegre's Norwegian book of 29 August 2005, under a three-factor LIBOR market model. regulatory.csv sets the simulated
# exposure at default beside CEM and SA-CCR, each with and without netting.
#
# The curve and the trades follow the thesis, with dates rounded to months and its two FRAs booked as swaps. It does not
# print its rate history, so the volatilities, the correlation and the credit curves here are made up.
name: lmm-four-counterparties
valuationDate: 2005-08-29
currency: NOK

indices:
  - {name: NOK-3M, currency: NOK, tenor: 3M, dayCount: ACT/360, fixingDays: 0, calendar: none}
  - {name: NOK-6M, currency: NOK, tenor: 6M, dayCount: ACT/360, fixingDays: 0, calendar: none}
  - {name: NOK-12M, currency: NOK, tenor: 12M, dayCount: ACT/360, fixingDays: 0, calendar: none}

market:
  curves:
    - name: NOK
      currency: NOK
      discount: true
      indices: [NOK-3M, NOK-6M, NOK-12M]
      discountFactors:
        - {at: 3M, value: 0.9943817432}    # simple forward 2.26%
        - {at: 6M, value: 0.9882545648}    # simple forward 2.48%
        - {at: 9M, value: 0.9815798221}    # simple forward 2.72%
        - {at: 1Y, value: 0.9746839332}    # simple forward 2.83%
        - {at: 2Y, value: 0.9427255375}    # simple forward 3.39%
        - {at: 3Y, value: 0.9095277738}    # simple forward 3.65%
        - {at: 5Y, value: 0.8402880393}    # simple forward 4.12%
        - {at: 10Y, value: 0.6746592046}    # simple forward 4.91%

models:
  - currency: NOK
    lmm:
      index: NOK-3M
      volatility: [{at: 3M, value: 24%}, {at: 2Y, value: 21%}, {at: 10Y, value: 14%}]
      factors: 3
      correlationDecay: 0.15
      horizon: 15Y

counterparties:
  - {id: A, recovery: 0.4, hazardRates: [{value: 0.01}]}
  - {id: B, recovery: 0.4, hazardRates: [{value: 0.01}]}
  - {id: C, recovery: 0.4, hazardRates: [{value: 0.01}]}
  - {id: D, recovery: 0.4, hazardRates: [{value: 0.01}]}

nettingSets:
  - {id: A, counterparty: A}
  - {id: B, counterparty: B}
  - {id: C, counterparty: C}
  - {id: D, counterparty: D}

tradeFiles: [trades.csv]

simulation:
  paths: 8192
  seed: 1
  grid: {steps: [{until: 1Y, step: 1M}, {step: 3M}]}
  valuation: {trainingPaths: 8192}

analytics: {nettingBenefit: true}
