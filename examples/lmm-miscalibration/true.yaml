# The model that prices the swaptions of job.yaml as the market does.
name: lmm-miscalibration-true
valuationDate: 2022-06-14
currency: EUR

market:
  curves:
    - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-6M], zeroRates: [{at: 1Y, value: 2.5%}]}

models:
  - currency: EUR
    lmm:
      index: EUR-EURIBOR-6M
      volatility: [{at: 1Y, value: 20%}]

counterparties:
  - {id: ACME, recovery: 40%, hazardRates: [{value: 2%}]}

nettingSets:
  - {id: 2Yx5Y, counterparty: ACME}
  - {id: 5Yx10Y, counterparty: ACME}

tradeFiles: [trades.csv]

simulation:
  paths: 16384
  seed: 1
  grid: {step: 6M}
