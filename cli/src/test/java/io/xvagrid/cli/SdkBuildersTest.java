package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.job.CapFloorBuilder;
import io.xvagrid.client.job.DayCount;
import io.xvagrid.client.job.FxDigitalBuilder;
import io.xvagrid.client.job.FxOptionBuilder;
import io.xvagrid.client.job.JobBuilder;
import io.xvagrid.client.job.LegBuilder;
import io.xvagrid.client.job.Points;
import io.xvagrid.client.job.Steps;
import io.xvagrid.client.job.SwapBuilder;
import io.xvagrid.client.job.Trades;
import io.xvagrid.engine.Engine;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.Compounding;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.NotionalExchange;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Trade;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SDK cannot see the readers or the engine, so its builders are tested here. */
class SdkBuildersTest {
    private static final LocalDate START = LocalDate.of(2026, 9, 15);
    private static final Period YEAR = Period.ofYears(1);
    private static final String INDEX = "EUR-EURIBOR-6M";

    private static SwapBuilder payer() {
        return SwapBuilder.of(START, Period.ofYears(3), 1e6)
                .fixed(Side.SIDE_PAY, 0.03, YEAR, DayCount.THIRTY_360)
                .floating(Side.SIDE_RECEIVE, INDEX);
    }

    @Test
    void buildsFxTradesAndLegsOfEveryKind(@TempDir Path directory) throws IOException {
        Money usd = Trades.money("USD", 11);
        Money eur = Trades.money("EUR", 10);
        LocalDate expiry = START.minusDays(4);
        List<Trade> built = List.of(
                FxOptionBuilder.of(expiry, START, usd, eur)
                        .sold()
                        .cashSettled("USD")
                        .premium(expiry, eur)
                        .trade("O", "N"),
                FxDigitalBuilder.below("EUR/USD", 1.1, expiry, START, usd)
                        .sold()
                        .trade("D", "N"),
                Trades.nonDeliverableForward("F", "N", Trades.exchange(START, usd, eur), expiry, "EUR"),
                Trades.fxSwap("X", "N", Trades.exchange(expiry, usd, eur), Trades.exchange(START, eur, usd)),
                Trades.cashflows("C", "N", Trades.cashflow(START, "USD", -5)),
                SwapBuilder.of(START, YEAR, 1e6)
                        .exchangeNotional()
                        .leg(LegBuilder.floating(Side.SIDE_PAY, "USD-SOFR", YEAR)
                                .observationShift(5)
                                .lockout(2)
                                .floor(0)
                                .notional(usd)
                                .resetTo(eur))
                        .leg(LegBuilder.cms(Side.SIDE_PAY, INDEX, Period.ofYears(10), YEAR, DayCount.THIRTY_360)
                                .less(YEAR)
                                .inArrears()
                                .cap(0.02))
                        .leg(LegBuilder.floating(Side.SIDE_PAY, INDEX, Period.ofMonths(6))
                                .spread(0.001)
                                .zeroCoupon(Compounding.COMPOUNDING_FLAT)
                                .interpolatedStubs()
                                .exchanges(NotionalExchange.NOTIONAL_EXCHANGE_FINAL))
                        .trade("S", "N"));
        Path file = Files.writeString(directory.resolve("job.yaml"), """
                trades:
                  - {id: O, nettingSet: N, fxOption: {position: short, expiry: 2026-09-11, date: 2026-09-15, settlement: cash,
                     settlementCurrency: USD, receive: &usd {currency: USD, amount: 11}, pay: &eur {currency: EUR, amount: 10},
                     premium: {date: 2026-09-11, currency: EUR, amount: 10}}}
                  - {id: D, nettingSet: N, fxDigital: {position: short, expiry: 2026-09-11, date: 2026-09-15, pair: EUR/USD,
                     below: 1.1, payout: *usd}}
                  - {id: F, nettingSet: N, fxForward: {date: 2026-09-15, receive: *usd, pay: *eur, fixingDate: 2026-09-11,
                     settlementCurrency: EUR}}
                  - {id: X, nettingSet: N, fxSwap: {near: {date: 2026-09-11, receive: *usd, pay: *eur},
                     far: {date: 2026-09-15, receive: *eur, pay: *usd}}}
                  - {id: C, nettingSet: N, cashflows: {flows: [{date: 2026-09-15, currency: USD, amount: -5}]}}
                  - {id: S, nettingSet: N, swap: {start: 2026-09-15, end: 1Y, notional: 1e6, exchangeNotional: true, legs: [
                     {side: pay, index: USD-SOFR, frequency: 1Y, lookbackDays: 5, observationShift: true, lockoutDays: 2,
                      floor: 0, currency: USD, notional: 11, fxReset: {currency: EUR, notional: 10}},
                     {side: pay, index: EUR-EURIBOR-6M, cms: {tenor: 10Y, less: 1Y}, frequency: 1Y, dayCount: 30/360,
                      inArrears: true, cap: 2%},
                     {side: pay, index: EUR-EURIBOR-6M, frequency: 6M, spread: 10bp, paymentFrequency: term, compounding: flat,
                      stub: interpolated, notionalExchanges: [final]}]}}
                """);

        assertThat(built)
                .isEqualTo(JobReader.read(file, ReadOptions.DEFAULTS).job().getTradesList());
    }

    @Test
    void buildsTheValidJobThatItsYamlSpells(@TempDir Path directory) throws IOException {
        Job built = JobBuilder.of(LocalDate.of(2026, 6, 30), "EUR")
                .name("built")
                .discountCurve("OIS", "EUR", Points.at(YEAR, 0.02).and(LocalDate.of(2036, 1, 2), 0.025), "EUR-ESTR")
                .projectionCurve("6M", "EUR", Points.at(Period.ofMonths(18), 0.022), INDEX)
                .discountCurve("USD", "USD", Points.at(START, 0.04))
                .fixing(INDEX, LocalDate.of(2026, 3, 12), 0.0214)
                .fx("EUR/USD", 1.1, Steps.of(0.1))
                .correlation("EUR", "USD", 0.3)
                .hullWhite("EUR", 0.03, Steps.of(0.009).from(Period.ofYears(2), 0.008))
                .hullWhite("USD", 0.02, Steps.of(0.01))
                .counterparty("A", 0.4, Steps.of(0.02))
                .counterpartyFromCds("B", 0.3, Points.at(Period.ofYears(5), 0.012))
                .ownCredit(0.4, Steps.of(0.01))
                .funding(0.005, 0.002)
                .nettingSet("N", "A")
                .nettingSet(
                        "M", "B", Csa.newBuilder().setMarginPeriodOfRisk("14D").build())
                .trades(
                        payer().notionals(Steps.of(2e6).from(START.plusYears(1), 1e6))
                                .cancellable(Position.POSITION_SHORT)
                                .trade("S", "N"),
                        payer().swaption(ExerciseStyle.EXERCISE_STYLE_EUROPEAN)
                                .sold()
                                .exerciseDates(START.minusDays(4))
                                .settlement(Settlement.SETTLEMENT_CASH_PAR_YIELD)
                                .premium(START, 500)
                                .trade("O", "N"),
                        SwapBuilder.of(START, START.plusYears(1), 1e6)
                                .floating(Side.SIDE_PAY, "EUR-ESTR", 0.001, Period.ofMonths(3))
                                .trade("B", "M"),
                        CapFloorBuilder.of(INDEX, START, YEAR, 1e6)
                                .cap(0.04)
                                .floor(0.01)
                                .sold()
                                .premium(START, 9)
                                .trade("C", "M"),
                        Trades.fra("F", "M", Position.POSITION_LONG, INDEX, START, 1e6, 0.02),
                        Trades.fxForward("X", "M", START, Trades.money("USD", 11), Trades.money("EUR", 10)))
                .paths(64)
                .seed(7)
                .gridStep(Period.ofMonths(6))
                .withAllocation()
                .withSensitivities()
                .build();
        Path file = Files.writeString(directory.resolve("job.yaml"), """
                name: built
                valuationDate: 2026-06-30
                currency: EUR
                market:
                  curves:
                    - {name: OIS, currency: EUR, discount: true, indices: [EUR-ESTR],
                       zeroRates: [{at: 1Y, value: 2%}, {at: 2036-01-02, value: 2.5%}]}
                    - {name: 6M, currency: EUR, indices: [EUR-EURIBOR-6M], zeroRates: [{at: 1Y6M, value: 2.2%}]}
                    - {name: USD, currency: USD, discount: true, zeroRates: [{at: 2026-09-15, value: 4%}]}
                  fixings: [{index: EUR-EURIBOR-6M, date: 2026-03-12, value: 2.14%}]
                  fxRates: [{pair: EUR/USD, value: 1.1}]
                models:
                  - {currency: EUR, hullWhite: {meanReversion: 3%, volatility: [{until: 2Y, value: 90bp}, {value: 80bp}]}}
                  - {currency: USD, hullWhite: {meanReversion: 2%, volatility: [{value: 1%}]}}
                fxModels: [{pair: EUR/USD, volatility: [{value: 10%}]}]
                correlations: [{first: EUR, second: USD, value: 0.3}]
                counterparties:
                  - {id: A, recovery: 40%, hazardRates: [{value: 2%}]}
                  - {id: B, recovery: 30%, cdsSpreads: [{at: 5Y, value: 120bp}]}
                own: {recovery: 40%, hazardRates: [{value: 1%}], borrowingSpread: 50bp, lendingSpread: 20bp}
                nettingSets: [{id: N, counterparty: A}, {id: M, counterparty: B, csa: {marginPeriodOfRisk: 14D}}]
                trades:
                  - id: S
                    nettingSet: N
                    swap:
                      start: 2026-09-15
                      end: 3Y
                      notionals: [{until: 2027-09-15, value: 2e6}, {value: 1e6}]
                      cancellation: {position: short}
                      legs: &legs
                        - {side: pay, fixedRate: 3%, frequency: 1Y, dayCount: 30/360}
                        - {side: receive, index: EUR-EURIBOR-6M}
                  - {id: O, nettingSet: N, swaption: {position: short, exerciseStyle: european, exerciseDates: [2026-09-11],
                     settlement: cashParYield, premium: {date: 2026-09-15, amount: 500},
                     swap: {start: 2026-09-15, end: 3Y, notional: 1e6, legs: *legs}}}
                  - {id: B, nettingSet: M, swap: {start: 2026-09-15, end: 2027-09-15, notional: 1e6,
                     legs: [{side: pay, index: EUR-ESTR, spread: 10bp, frequency: 3M}]}}
                  - {id: C, nettingSet: M, capFloor: {position: short, index: EUR-EURIBOR-6M, start: 2026-09-15, end: 1Y,
                     notional: 1e6, cap: 4%, floor: 1%, premium: {date: 2026-09-15, amount: 9}}}
                  - {id: F, nettingSet: M, fra: {position: long, index: EUR-EURIBOR-6M, start: 2026-09-15, notional: 1e6,
                     fixedRate: 2%}}
                  - {id: X, nettingSet: M, fxForward: {date: 2026-09-15, receive: {currency: USD, amount: 11},
                     pay: {currency: EUR, amount: 10}}}
                simulation: {paths: 64, seed: 7, grid: {step: 6M}}
                analytics: {allocation: true, sensitivities: true}
                """);

        assertThat(built)
                .isEqualTo(JobReader.read(file, ReadOptions.DEFAULTS).job().build());
        assertThat(Engine.validate(built).violations()).isEmpty();
    }
}
