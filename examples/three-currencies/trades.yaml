trades:
  - id: CMS-FLOORED
    nettingSet: RATES
    swap:
      start: 2026-03-16
      end: 10Y
      notional: 20000000
      legs:
        - {side: pay, index: EUR-EURIBOR-6M, spread: 55bp}
        - {side: receive, index: EUR-EURIBOR-6M, cms: {tenor: 10Y}, frequency: 1Y, dayCount: 30/360, floor: 1.5%}
  - id: CALLABLE-STEEPENER
    nettingSet: RATES
    swap:
      start: 2026-09-16
      end: 7Y
      notional: 10000000
      cancellation: {exerciseDates: [2028-09-14, 2030-09-12]}
      legs:
        - {side: receive, fixedRate: 2.2%, frequency: 1Y, dayCount: 30/360}
        - {side: pay, index: EUR-EURIBOR-6M, cms: {tenor: 10Y, less: 2Y}, frequency: 1Y, dayCount: 30/360,
           gearings: [{until: 2029-09-16, value: 5}, {value: 6}], floor: 0, cap: 5%}
  - id: IN-ARREARS-ON-IMM-DATES
    nettingSet: RATES
    swap:
      start: 2026-09-16
      end: 2031-09-17
      immDates: true
      notional: 15000000
      legs:
        - {side: pay, fixedRate: 2.6%, frequency: 1Y, dayCount: 30/360}
        - {side: receive, index: EUR-EURIBOR-3M, inArrears: true, cap: 4.5%}
  - id: ZERO-COUPON
    nettingSet: RATES
    swap:
      start: 2026-06-18
      end: 8Y
      notional: 10000000
      legs:
        - {side: receive, fixedRate: 2.8%, frequency: 1Y, dayCount: 30/360, paymentFrequency: term, compounding: straight}
        - {side: pay, index: EUR-EURIBOR-3M, spread: 5bp, paymentFrequency: 1Y, compounding: flat}
  - id: INTERPOLATED-STUB
    nettingSet: RATES
    swap:
      start: 2026-08-01
      end: 2030-12-18
      notional: 25000000
      legs:
        - {side: pay, fixedRate: 2.6%, frequency: 1Y, dayCount: 30/360, startConvention: unadjusted}
        - {side: receive, index: EUR-EURIBOR-6M, stub: interpolated}
  - id: SOFR-LOAN-HEDGE
    nettingSet: RATES
    swap:
      start: 2026-07-01
      end: 5Y
      notional: 30000000
      legs:
        - {side: receive, fixedRate: 4.6%, frequency: 3M, dayCount: ACT/360}
        - {side: pay, index: USD-SOFR, frequency: 3M, lookbackDays: 5, observationShift: true, spread: 1%, floor: 1%}
  - id: SONIA-IN-ADVANCE-FOR-ARREARS
    nettingSet: RATES
    swap:
      start: 2026-10-01
      end: 3Y
      notional: 20000000
      legs:
        - {side: receive, index: GBP-SONIA, frequency: 3M, inAdvance: true, spread: 10bp}
        - {side: pay, index: GBP-SONIA, frequency: 3M, lockoutDays: 2, spread: 10bp, compoundedSpread: true}

  - id: DOLLAR-CALL
    nettingSet: FX
    fxOption:
      expiry: 2027-06-16
      date: 2027-06-18
      receive: {currency: USD, amount: 11800000}
      pay: {currency: EUR, amount: 10000000}
      premium: {date: 2026-06-18, amount: 290000}
  - id: CABLE-IN-CASH
    nettingSet: FX
    fxOption:
      position: short
      expiry: 2028-06-16
      date: 2028-06-20
      settlement: cash
      receive: {currency: GBP, amount: 3000000}
      pay: {currency: USD, amount: 4200000}
  - id: DIGITAL
    nettingSet: FX
    fxDigital: {expiry: 2027-12-16, date: 2027-12-20, pair: EUR/GBP, above: 0.9, payout: {currency: EUR, amount: 500000}}
  - id: NDF
    nettingSet: FX
    fxForward: {fixingDate: 2026-12-16, date: 2026-12-18, settlementCurrency: EUR,
                receive: {currency: EUR, amount: 5000000}, pay: {currency: USD, amount: 5850000}}
  - id: FX-SWAP
    nettingSet: FX
    fxSwap:
      near: {date: 2026-06-18, receive: {currency: GBP, amount: 4330000}, pay: {currency: EUR, amount: 5000000}}
      far: {date: 2027-06-18, receive: {currency: EUR, amount: 5000000}, pay: {currency: GBP, amount: 4400000}}
  - id: FEES
    nettingSet: FX
    cashflows: {flows: [{date: 2026-12-18, currency: USD, amount: 25000}, {date: 2027-12-17, currency: USD, amount: 25000}]}

  - id: MARK-TO-MARKET
    nettingSet: FUNDING
    swap:
      start: 2026-06-17
      end: 10Y
      calendar: EUTA+USGS
      exchangeNotional: true
      legs:
        - {side: receive, index: EUR-ESTR, frequency: 3M, spread: -11bp, notional: 50000000}
        - {side: pay, index: USD-SOFR, frequency: 3M, fxReset: {currency: EUR, notional: 50000000}}
  - id: CALLABLE-CROSS-CURRENCY
    nettingSet: FUNDING
    swap:
      start: 2026-06-18
      end: 5Y
      calendar: EUTA+GBLO
      cancellation: {position: short, exerciseDates: [2028-06-15, 2029-06-14, 2030-06-14]}
      legs:
        - {side: receive, currency: GBP, fixedRate: 4.6%, frequency: 1Y, dayCount: ACT/365F, notional: 8660000,
           notionalExchanges: [final]}
        - {side: pay, index: EUR-EURIBOR-6M, notional: 10000000, notionalExchanges: [final]}
