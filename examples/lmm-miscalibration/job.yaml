# Allick's miscalibration experiment, on a flat curve. Swaptions trade as if every forward had a volatility of 20%
# (true.yaml), but the model is calibrated to caplets at 15% (unadjusted.yaml). This job scales each swaption to its
# market value. Compare the three exposure.csv files, and see adjustment-factors.csv.
name: lmm-miscalibration-adjusted
valuationDate: 2022-06-14
currency: EUR

market:
  curves:
    - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-6M], zeroRates: [{at: 1Y, value: 2.5%}]}
  capVols:
    - {index: EUR-EURIBOR-6M, type: lognormal, caplets: [{expiry: 1Y, value: 15%}]}
  swaptionVols:
    - currency: EUR
      type: lognormal
      quotes: [{expiry: 2Y, tenor: 5Y, value: 20%}, {expiry: 5Y, tenor: 10Y, value: 20%}]

models:
  - currency: EUR
    lmm:
      index: EUR-EURIBOR-6M
      calibration: {method: caplets}
      adjustment: {threshold: 5%}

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
