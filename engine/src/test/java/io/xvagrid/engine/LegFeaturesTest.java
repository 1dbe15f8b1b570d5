package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.errors;
import static io.xvagrid.engine.TradeText.leg;
import static io.xvagrid.engine.TradeText.npv;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.v1.Job;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The terms of legs, by identities between trades and by hand. */
class LegFeaturesTest {
    private static final Job.Builder MARKET = twoCurrencies("hullWhite");
    private static final String HALF_YEARLY = " frequency: '6M' day_count: 'ACT/365F' calendar: 'none' ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "index: 'SIMPLE' gearing: -2 spread: 0.09",
                "index: 'SIMPLE' gearings { until: '3Y' value: 0 } gearings { value: 1.5 }",
                "index: 'SIMPLE' in_arrears: true",
                "index: 'EUR-ESTR' overnight: OVERNIGHT_AVERAGED lookback_days: 3",
                "index: 'EUR-ESTR' lockout_days: 2 spread: 0.01 compounded_spread: true",
                "index: 'EUR-ESTR' in_advance: true",
                "index: 'EUR-EURIBOR-6M' cms { tenor: '10Y' less: '2Y' } gearing: -3 spread: 0.03"
            })
    void aRateBoundedOnBothSidesAtOneLevelIsFixed(String rate) {
        assertThat(npv(MARKET, leg("1Y", "5Y", rate + HALF_YEARLY + "cap: 0.031 floor: 0.031")))
                .isCloseTo(npv(MARKET, leg("1Y", "5Y", "fixed_rate: 0.031" + HALF_YEARLY)), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "index: 'SIMPLE'",
                "index: 'SIMPLE' in_arrears: true",
                "index: 'EUR-ESTR' lookback_days: 5 observation_shift: true",
                "index: 'EUR-ESTR' overnight: OVERNIGHT_AVERAGED",
                "index: 'EUR-EURIBOR-6M' cms { tenor: '5Y' }"
            })
    void aCappedLegIsTheLegLessACap(String rate) {
        double cap =
                npv(MARKET, "cap_floor { start: '1Y' end: '5Y' notional: 1e6 cap: 0.03 " + rate + HALF_YEARLY + "}");

        assertThat(cap).isGreaterThan(20_000);
        assertThat(npv(MARKET, leg("1Y", "5Y", rate + HALF_YEARLY + "cap: 0.03")))
                .isCloseTo(npv(MARKET, leg("1Y", "5Y", rate + HALF_YEARLY)) - cap, within(1e-6));
        assertThat(npv(MARKET, leg("1Y", "5Y", rate + HALF_YEARLY + "cap: 0.03 options_only: true")))
                .isCloseTo(-cap, within(1e-6));
    }

    /** On one curve, the rates of a zero-coupon leg multiply out to the growth over its whole life, in any model. */
    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2"})
    void compoundingTheDiscountRateHasNoConvexity(String model) {
        String zero = leg("1Y", "40Y", "index: 'SIMPLE' payment_frequency: 'term' compounding: COMPOUNDING_STRAIGHT");

        assertThat(npv(twoCurrencies(model), zero))
                .isCloseTo(1e6 * (discount(TODAY.plusYears(1)) - discount(TODAY.plusYears(41))), within(1e-4));
    }

    /** A leg that pays its own discount rate and returns each notional is worth nothing, whatever the notionals turn out to be. */
    @Test
    void aResettingLegAtItsDiscountRateIsWorthNothing() {
        String leg =
                "index: 'USD-SOFR' frequency: '3M' fx_reset { currency: 'EUR' notional: 1e6 } notional_exchanges: [NOTIONAL_EXCHANGE_INITIAL, NOTIONAL_EXCHANGE_INTERMEDIATE, NOTIONAL_EXCHANGE_FINAL]";

        assertThat(npv(MARKET, leg("1Y", "10Y", leg))).isCloseTo(0, within(1e-6));
    }

    @Test
    void aCompoundedSpreadGrowsWithEachDaysRate() {
        // A week from Monday 2022-03-14, without holidays: four single days and a weekend.
        double growth = Math.pow(Math.exp(0.03 / 365) + 0.1 / 360, 4) * (Math.exp(0.09 / 365) + 0.3 / 360);

        assertThat(npv(
                        MARKET,
                        leg(
                                "2022-03-14",
                                "1W",
                                "index: 'EUR-ESTR' frequency: 'term' spread: 0.1 compounded_spread: true")))
                .isCloseTo(1e6 * (growth - 1) * discount(LocalDate.of(2022, 3, 21)), within(1e-7));
    }

    @Test
    void aRateInAdvanceIsThatOfThePeriodBefore() {
        Job.Builder job = Jobs.hullWhite();
        LocalDate.of(2021, 3, 1)
                .datesUntil(LocalDate.of(2021, 3, 6))
                .forEach(
                        date -> with(job, "market { fixings { index: 'EUR-ESTR' date: '" + date + "' value: 0.01 } }"));
        double growth = Math.pow(1 + 0.01 / 360, 4) * (1 + 0.03 / 360);

        assertThat(npv(
                        job,
                        leg("2021-03-08", "1W", "index: 'EUR-ESTR' frequency: '1W' in_advance: true payment_lag: 1")))
                .isCloseTo(1e6 * (growth - 1) * discount(TODAY.plusDays(1)), within(1e-7));
    }

    @Test
    void anUnadjustedStartAccruesFromItsSaturdayAndNotionalsKeepTheirOwnLag() {
        String leg =
                "fixed_rate: 0.04 frequency: '1Y' day_count: 'ACT/360' calendar: 'EUTA' start_convention: BUSINESS_DAY_CONVENTION_UNADJUSTED"
                        + " payment_lag: 1 payment_calendar: 'GBLO' notional_payment_lag: 0 notional_exchanges: NOTIONAL_EXCHANGE_FINAL";
        // It ends on Friday 2022-08-26, before a bank holiday in London.
        double expected =
                1e6 * (0.04 * 363 / 360 * discount(LocalDate.of(2022, 8, 30)) + discount(LocalDate.of(2022, 8, 26)));

        assertThat(npv(MARKET, leg("2021-08-28", "2022-08-26", leg))).isCloseTo(expected, within(1e-7));
    }

    @Test
    void anAgreedRateStandsInForThatOfTheFirstPeriod() {
        String rest = "index: 'SIMPLE' spread: 0.01";

        assertThat(npv(MARKET, leg("2021-01-15", "2Y", rest + " first_period { rate: 0.02 }")))
                .isCloseTo(
                        1e6 * 0.03 * 181 / 365 * discount(LocalDate.of(2021, 7, 15))
                                + npv(MARKET, leg("2021-07-15", "18M", rest)),
                        within(1e-7));
    }

    @Test
    void aStubThatNoTenorsBracketIsWarnedOf() {
        Job job = alone(Jobs.hullWhite(), "T", leg("1Y", "14M", "index: 'EUR-EURIBOR-6M' stub: STUB_INTERPOLATED"))
                .build();

        assertThat(JobResolver.resolve(job).warnings())
                .anyMatch(
                        warning -> warning.getDescription().contains("so it takes EUR-EURIBOR-6M; add a shorter one"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            hullWhite | index: 'SIMPLE' lookback_days: 2 | lookbackDays: is given for a term or swap rate
            hullWhite | index: 'EUR-ESTR' observation_shift: true | observationShift: has nothing to shift
            hullWhite | index: 'EUR-ESTR' compounded_spread: true gearing: 2 | compoundedSpread: is given beside an average or a gearing
            hullWhite | index: 'EUR-ESTR' stub: STUB_INTERPOLATED | stub: is given for an overnight or swap rate
            hullWhite | fixed_rate: 0.01 cap: 0.02 | cap: is given on a fixed leg
            hullWhite | index: 'SIMPLE' cap: 0.01 floor: 0.02 | floor: is above the cap in the period from 2022-03-15
            hullWhite | index: 'SIMPLE' options_only: true | optionsOnly: leaves nothing to pay
            hullWhite | index: 'SIMPLE' payment_frequency: '9M' | paymentFrequency: '9M' is not a multiple
            hullWhite | index: 'SIMPLE' payment_frequency: '52W' | paymentFrequency: '52W' is not a multiple
            hullWhite | index: 'SIMPLE' compounding: COMPOUNDING_FLAT | compounding: has nothing to compound
            hullWhite | index: 'SIMPLE' payment_frequency: '1Y' compounding: COMPOUNDING_FLAT cap: 0.1 | compounding: cannot be valued beside a cap
            hullWhite | index: 'SIMPLE' cms { tenor: '10Y' less: '120M' } | cms.less: is the same as `tenor`
            hullWhite | index: 'SIMPLE' cms {} | cms.tenor: is missing
            hullWhite | index: 'SIMPLE' fx_reset { currency: 'EUR' notional: 1 } | fxReset.currency: EUR is the leg's own
            hullWhite | index: 'SIMPLE' first_period { rate: 0.01 indices: 'SIMPLE' } | firstPeriod: is not a period's rate
            hullWhite | index: 'SIMPLE' notional_payment_lag: 1 | notionalPaymentLag: is given for a leg that exchanges no notional
            hullWhite | index: 'SIMPLE' start: '2021-01-15' end: '6M' cms { tenor: '24M' } | the fixing of SIMPLE/2Y on 2021-01-15 is missing
            lmm | index: 'SIMPLE' payment_frequency: '1Y' compounding: COMPOUNDING_FLAT | compounding: cannot be valued on a floating leg under the LMM
            lmm | index: 'EUR-ESTR' in_advance: true | inAdvance: cannot be valued under the LMM
            """)
    void whatCannotBeValuedIsNamed(String model, String fields, String error) {
        String product = leg("1Y", "5Y", fields + HALF_YEARLY);

        assertThat(errors(alone(Jobs.flat(0.03, Jobs.model(model)), "T", product)))
                .singleElement()
                .asString()
                .startsWith("trades[0].swap.legs[0]")
                .contains(error);
    }

    private static double discount(LocalDate date) {
        return Math.exp(-0.03 * (date.toEpochDay() - TODAY.toEpochDay()) / 365);
    }
}
