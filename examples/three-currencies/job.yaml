# From a day's quotes in euros, dollars and pounds to the exposure of a book with every kind of leg and FX trade.
# The quotes are made up, at levels near those of mid-2026. The trades are in trades.yaml.
name: three-currencies
valuationDate: 2026-06-16
currency: EUR

market:
  curves:
    - name: EUR-ESTR
      currency: EUR
      discount: true
      indices: [EUR-ESTR]
      quotes:
        # Dated swaps run from one central bank meeting to the next.
        - {type: ois, start: 2026-06-18, end: 2026-07-29, value: 1.93%}
        - {type: ois, start: 2026-07-29, end: 2026-09-16, value: 1.97%}
        - {type: ois, tenor: 1Y, value: 2.05%}
        - {type: ois, tenor: 2Y, value: 2.15%}
        # This curve discounts Euribor's swaps and is quoted against them, so the two are solved together.
        - {type: basisSwap, tenor: 5Y, against: EUR-EURIBOR-6M, value: 24bp}
        - {type: basisSwap, tenor: 10Y, against: EUR-EURIBOR-6M, value: 21bp}
        - {type: basisSwap, tenor: 30Y, against: EUR-EURIBOR-6M, value: 12bp}
    - name: EUR-6M
      currency: EUR
      indices: [EUR-EURIBOR-6M]
      quotes:
        - {type: deposit, tenor: 6M, value: 2.2%}
        - {type: swap, tenor: 2Y, value: 2.42%}
        - {type: swap, tenor: 5Y, value: 2.65%}
        - {type: swap, tenor: 10Y, value: 2.92%}
        - {type: swap, tenor: 30Y, value: 3.1%}
    - name: EUR-3M
      currency: EUR
      indices: [EUR-EURIBOR-3M]
      quotes:
        - {type: deposit, tenor: 3M, value: 2.08%}
        - {type: future, start: 2026-09-16, tenor: 3M, price: 97.84}
        - {type: future, start: 2026-12-16, tenor: 3M, price: 97.77, convexity: 0.2bp}
        - {type: basisSwap, tenor: 2Y, against: EUR-EURIBOR-6M, value: 10bp}
        - {type: basisSwap, tenor: 10Y, against: EUR-EURIBOR-6M, value: 6bp}
    - name: USD-SOFR
      currency: USD
      indices: [USD-SOFR]
      discountedBy: USD-SOFR
      quotes:
        - {type: future, start: 2026-06-17, end: 2026-09-16, price: 96.35}
        - {type: future, start: 2026-09-16, end: 2026-12-16, price: 96.45, convexity: 0.2bp}
        - {type: ois, tenor: 2Y, value: 3.48%}
        - {type: ois, tenor: 5Y, value: 3.58%}
        - {type: ois, tenor: 10Y, value: 3.85%}
        - {type: ois, tenor: 30Y, value: 4.1%}
    - name: USD-IN-EUR
      currency: USD
      discount: true
      quotes:
        - {type: fxForward, tenor: 3M, pair: EUR/USD, points: 0.0052}
        - {type: fxForward, tenor: 1Y, pair: EUR/USD, points: 0.0182}
        - {type: crossCurrencyBasis, tenor: 5Y, index: USD-SOFR, against: EUR-ESTR, spreadOn: EUR-ESTR, value: -8bp}
        - {type: crossCurrencyBasis, tenor: 10Y, index: USD-SOFR, against: EUR-ESTR, spreadOn: EUR-ESTR, value: -11bp}
    - name: GBP-SONIA
      currency: GBP
      indices: [GBP-SONIA]
      discountedBy: GBP-SONIA
      quotes:
        - {type: ois, tenor: 1Y, value: 3.7%}
        - {type: ois, tenor: 5Y, value: 3.8%}
        - {type: ois, tenor: 10Y, value: 4.1%}
        - {type: ois, tenor: 30Y, value: 4.5%}
    # Pounds are quoted against dollars, as their market is.
    - name: GBP-IN-EUR
      currency: GBP
      discount: true
      quotes:
        - {type: fxForward, tenor: 1Y, pair: GBP/USD, points: -0.0016}
        - {type: crossCurrencyBasis, tenor: 5Y, index: GBP-SONIA, against: USD-SOFR, value: -3bp}
        - {type: crossCurrencyBasis, tenor: 10Y, index: GBP-SONIA, against: USD-SOFR, value: -5bp}
  fxRates:
    - {pair: EUR/USD, value: 1.16, spot: true}
    - {pair: GBP/USD, value: 1.34, spot: true}
  fixings:
    - {index: EUR-EURIBOR-6M, date: 2026-03-12, value: 2.15%}
    - {index: EUR-EURIBOR-6M/10Y, date: 2026-03-12, value: 2.84%}
  fxFixings: [{pair: EUR/USD, date: 2026-06-15, value: 1.1582}]
  swaptionVols:
    - currency: EUR
      type: normal
      quotes:
        - {expiry: 1Y, tenor: 2Y, value: 68bp}
        - {expiry: 1Y, tenor: 10Y, value: 69bp}
        - {expiry: 5Y, tenor: 2Y, value: 75bp}
        - {expiry: 5Y, tenor: 10Y, value: 73bp}
        - {expiry: 10Y, tenor: 2Y, value: 75bp}
        - {expiry: 10Y, tenor: 10Y, value: 71bp}
    - currency: GBP
      type: normal
      quotes:
        - {expiry: 1Y, tenor: 1Y, value: 78bp}
        - {expiry: 1Y, tenor: 10Y, value: 80bp}
        - {expiry: 10Y, tenor: 1Y, value: 82bp}
        - {expiry: 10Y, tenor: 10Y, value: 76bp}
  capVols:
    - index: USD-SOFR
      type: normal
      caps: [{tenor: 2Y, value: 85bp}, {tenor: 5Y, value: 91bp}, {tenor: 10Y, value: 90bp}]
  fxVols:
    - {pair: EUR/USD, quotes: [{expiry: 1Y, value: 7.2%}, {expiry: 5Y, value: 8%}, {expiry: 10Y, value: 9.2%}]}
    - {pair: EUR/GBP, quotes: [{expiry: 1Y, value: 5.4%}, {expiry: 5Y, value: 6.5%}, {expiry: 10Y, value: 7.8%}]}

models:
  # A spread between swap rates needs a second factor.
  - currency: EUR
    g2:
      calibration:
        swaptions:
          - {expiry: 1Y, tenor: 2Y}
          - {expiry: 1Y, tenor: 10Y}
          - {expiry: 5Y, tenor: 2Y}
          - {expiry: 5Y, tenor: 10Y}
          - {expiry: 10Y, tenor: 2Y}
          - {expiry: 10Y, tenor: 10Y}
  - currency: USD
    hullWhite:
      meanReversion: 0.03
      calibration: {caps: [{tenor: 2Y}, {tenor: 5Y}, {tenor: 10Y}], volatilitySteps: [2Y, 5Y]}
  - currency: GBP
    hullWhite: {meanReversion: 0.02, calibration: {coterminal: 10Y}}
fxModels:
  - {pair: EUR/USD, calibration: {}}
  - {pair: EUR/GBP, calibration: {}}
correlations:
  - {first: "EUR:1", second: USD, value: 0.5}
  - {first: "EUR:2", second: USD, value: -0.2}
  - {first: "EUR:1", second: GBP, value: 0.5}
  - {first: "EUR:2", second: GBP, value: -0.2}
  - {first: USD, second: GBP, value: 0.6}
  - {first: USD, second: EUR/USD, value: -0.2}
  - {first: EUR/USD, second: EUR/GBP, value: 0.3}

counterparties:
  - {id: INSURER, recovery: 40%, cdsSpreads: [{at: 5Y, value: 70bp}, {at: 10Y, value: 95bp}]}
  - {id: EXPORTER, recovery: 40%, cdsSpreads: [{at: 5Y, value: 160bp}]}
  - {id: BANK, recovery: 40%, cdsSpreads: [{at: 5Y, value: 55bp}]}
nettingSets:
  - {id: RATES, counterparty: INSURER}
  - {id: FX, counterparty: EXPORTER}
  - {id: FUNDING, counterparty: BANK, csa: {minimumTransfer: 250000, marginPeriodOfRisk: 14D}}

tradeFiles: [trades.yaml]
