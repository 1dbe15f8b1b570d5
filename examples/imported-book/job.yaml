# A book that stays in other systems' files: an ORE portfolio with its CSA, and an FpML confirmation.
name: imported-book
valuationDate: 2026-06-30
currency: EUR

market:
  curves:
    - name: EUR
      currency: EUR
      discount: true
      indices: [EUR-EURIBOR-6M]
      zeroRates: [{at: 1Y, value: 2.2%}, {at: 10Y, value: 2.8%}]

models:
  - {currency: EUR, hullWhite: {meanReversion: 0.03, volatility: [{value: 80bp}]}}

# The party of the confirmation that is not listed here is us.
counterparties:
  - {id: DELTA-BANK, recovery: 40%, hazardRates: [{value: 1%}]}
  - {id: ELM-UTILITIES, recovery: 40%, hazardRates: [{value: 2.5%}]}

nettingSets: [{id: ELM-ISDA, counterparty: ELM-UTILITIES}]
nettingSetFiles: [netting.xml]
tradeFiles: [portfolio.xml, confirmation.xml]
