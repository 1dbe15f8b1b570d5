# The model of job.yaml, calibrated to caplets and left as it is.
name: lmm-miscalibration-unadjusted
valuationDate: 2022-06-14
currency: EUR

market:
  curves:
    - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-6M], zeroRates: [{at: 1Y, value: 2.5%}]}
  capVols:
    - {index: EUR-EURIBOR-6M, type: lognormal, caplets: [{expiry: 1Y, value: 15%}]}

models:
  - currency: EUR
    lmm:
      index: EUR-EURIBOR-6M
      calibration: {method: caplets}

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
