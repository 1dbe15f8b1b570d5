package io.xvagrid.engine;

import com.google.protobuf.TextFormat;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;

/** Small jobs for tests. The index SIMPLE has no calendar or lag, so its dates are those of {@link HullWhiteOracle}. */
final class Jobs {
    static final LocalDate TODAY = LocalDate.of(2021, 3, 15);
    static final double NOTIONAL = 1e6;
    static final String SIMPLE = "SIMPLE";
    static final String EURIBOR = "EUR-EURIBOR-6M";

    static final String G2 =
            "g2 { a: 0.05 sigma { value: 0.008 } b: 0.5 eta { until: '2Y' value: 0.01 } eta { value: 0.012 } rho: -0.6 }";
    static final String LMM =
            "lmm { index: 'SIMPLE' shift: 0.02 volatility { at: '1Y' value: 0.2 } factors: 2 correlation_decay: 0.1 }";
    static final String HULL_WHITE = "hull_white { mean_reversion: 0.03 volatility { value: 0.01 } }";
    static final String REAL_WORLD = "type: MEASURE_TYPE_REAL_WORLD market_price_of_risk { value: -0.4 }";

    private Jobs() {}

    /** A flat curve, the counterparty C and its empty netting set N, on a grid of 6M. */
    static Job.Builder flat(double rate, String model) {
        return with(Job.newBuilder(), """
                valuation_date: '%s' currency: 'EUR'
                indices { name: 'SIMPLE' currency: 'EUR' tenor: '6M' day_count: 'ACT/365F' }
                market { curves { name: 'EUR' currency: 'EUR' discount: true
                                  indices: ['SIMPLE', 'EUR-EURIBOR-6M', 'EUR-ESTR'] zero_rates { at: '1Y' value: %s } } }
                models { currency: 'EUR' %s }
                counterparties { id: 'C' recovery: 0.4 hazard_rates { value: 0.02 } }
                netting_sets { id: 'N' counterparty: 'C' }
                simulation { paths: 8192 seed: 7 grid { step: '6M' } }
                """.formatted(TODAY, rate, model));
    }

    static Job.Builder hullWhite() {
        return flat(0.03, HULL_WHITE);
    }

    static String model(String name) {
        return Map.of("hullWhite", HULL_WHITE, "g2", G2, "lmm", LMM).get(name);
    }

    /** Adds dollars at 1.25 for a euro, with the index USD-SIMPLE. */
    static Job.Builder withDollars(Job.Builder job, boolean inverted) {
        String pair = inverted ? "USD/EUR" : "EUR/USD";
        int sign = inverted ? -1 : 1;
        return with(job, """
                indices { name: 'USD-SIMPLE' currency: 'USD' tenor: '6M' day_count: 'ACT/365F' }
                market { curves { name: 'USD' currency: 'USD' discount: true indices: 'USD-SIMPLE' zero_rates { at: '1Y' value: 0.05 } }
                         fx_rates { pair: '%1$s' value: %2$s } }
                models { currency: 'USD' hull_white { mean_reversion: 0.05 volatility { value: 0.015 } } }
                fx_models { pair: '%1$s' volatility { value: 0.12 } }
                correlations { first: 'EUR' second: 'USD' value: 0.4 }
                correlations { first: 'EUR' second: '%1$s' value: %3$s }
                correlations { first: 'USD' second: '%1$s' value: %4$s }
                """.formatted(pair, inverted ? 0.8 : 1.25, sign * 0.2, sign * -0.5));
    }

    /** Merges protobuf text into a job: lists grow, and other fields are replaced. */
    static Job.Builder with(Job.Builder job, String text) {
        try {
            Job.Builder more = Job.newBuilder();
            TextFormat.merge(text, more);
            return job.mergeFrom(more.build());
        } catch (TextFormat.ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static Job.Builder simulating(Job.Builder job, String text) {
        return with(job, "simulation { " + text + " }");
    }

    /** Adds a netting set of C, named after its one trade. */
    static Job.Builder alone(Job.Builder job, Trade.Builder trade) {
        return job.addNettingSets(NettingSet.newBuilder().setId(trade.getId()).setCounterparty("C"))
                .addTrades(trade.setNettingSet(trade.getId()));
    }

    static String inMonths(int months) {
        return TODAY.plusMonths(months).toString();
    }

    /** Pays a fixed rate twice a year. */
    static Swap.Builder payer(String start, String end, double rate, String index) {
        return Swap.newBuilder()
                .setStart(start)
                .setEnd(end)
                .setNotional(NOTIONAL)
                .addLegs(Leg.newBuilder()
                        .setSide(Side.SIDE_PAY)
                        .setFixedRate(rate)
                        .setFrequency("6M")
                        .setDayCount("ACT/365F"))
                .addLegs(Leg.newBuilder()
                        .setSide(Side.SIDE_RECEIVE)
                        .setIndex(index)
                        .setFrequency("6M"));
    }

    static Swap.Builder payer(int startYear, int endYear, double rate) {
        return payer(inMonths(12 * startYear), inMonths(12 * endYear), rate, SIMPLE);
    }

    static Swap.Builder reversed(Swap.Builder swap) {
        Swap.Builder other = swap.clone();
        other.getLegsBuilderList()
                .forEach(leg -> leg.setSide(leg.getSide() == Side.SIDE_PAY ? Side.SIDE_RECEIVE : Side.SIDE_PAY));
        return other;
    }

    static Trade.Builder trade(String id) {
        return Trade.newBuilder().setId(id).setNettingSet("N");
    }

    static Trade.Builder swap(String id, Swap.Builder swap) {
        return trade(id).setSwap(swap);
    }

    /** Long, exercisable at each half year from the first number to the last. */
    static Trade.Builder swaption(
            String id, Swap.Builder swap, Settlement settlement, int firstHalfYear, int lastHalfYear) {
        Swaption.Builder option = Swaption.newBuilder()
                .setPosition(Position.POSITION_LONG)
                .setSettlement(settlement)
                .setSwap(swap);
        IntStream.rangeClosed(firstHalfYear, lastHalfYear).forEach(half -> option.addExerciseDates(inMonths(6 * half)));
        return trade(id).setSwaption(option);
    }

    static Trade.Builder bermudan(String id, int startYear, int endYear, double rate) {
        return swaption(
                id, payer(startYear, endYear, rate), Settlement.SETTLEMENT_PHYSICAL, 2 * startYear, 2 * endYear - 1);
    }

    static Trade.Builder european(String id, int startYear, int endYear, double rate) {
        return swaption(
                id, payer(startYear, endYear, rate), Settlement.SETTLEMENT_PHYSICAL, 2 * startYear, 2 * startYear);
    }

    static Trade.Builder cap(String id, int startMonth, int endMonth, double rate, String index) {
        return trade(id)
                .setCapFloor(CapFloor.newBuilder()
                        .setPosition(Position.POSITION_LONG)
                        .setStart(inMonths(startMonth))
                        .setEnd(inMonths(endMonth))
                        .setNotional(NOTIONAL)
                        .setIndex(index)
                        .setFrequency("6M")
                        .setCap(rate));
    }

    /** Receives one payment of the notional, from two legs without coupons whose start has passed. */
    static Trade.Builder zeroBond(String id, String currency, LocalDate maturity) {
        return swap(
                id,
                Swap.newBuilder()
                        .setStart(TODAY.minusDays(1).toString())
                        .setEnd(maturity.toString())
                        .setCalendar("none")
                        .setExchangeNotional(true)
                        .addLegs(Leg.newBuilder()
                                .setSide(Side.SIDE_RECEIVE)
                                .setCurrency(currency)
                                .setFixedRate(0)
                                .setFrequency("1Y")
                                .setDayCount("ACT/365F"))
                        .addLegs(Leg.newBuilder()
                                .setSide(Side.SIDE_RECEIVE)
                                .setCurrency(currency)
                                .setFixedRate(0)
                                .setFrequency("1Y")
                                .setDayCount("ACT/365F"))
                        .setNotional(NOTIONAL / 2));
    }

    /** Two counterparties with every kind of trade on real calendars, a CSA and a set without netting. */
    static Job.Builder mixedBook(String model) {
        return with(flat(0.03, model), """
                counterparties { id: 'B' recovery: 0.3 hazard_rates { until: '2Y' value: 0.01 } hazard_rates { value: 0.03 } }
                own { recovery: 0.4 hazard_rates { value: 0.01 } borrowing_spread: 0.005 lending_spread: 0.002 }
                netting_sets { id: 'M' counterparty: 'C' csa { threshold: 5000 minimum_transfer: 1000 independent_amount: -2000 margin_period_of_risk: '14D' } }
                netting_sets { id: 'X' counterparty: 'B' netting: false }
                simulation { paths: 1000 valuation { training_paths: 1024 } }
                """)
                .addTrades(swap("S1", payer("2021-04-07", "4Y", 0.03, EURIBOR)))
                .addTrades(swap("S2", reversed(payer("2021-05-11", "3Y", 0.028, "EUR-ESTR"))))
                .addTrades(bermudan("B1", 1, 3, 0.031))
                .addTrades(cap("C1", 2, 38, 0.03, EURIBOR).setNettingSet("M"))
                .addTrades(swap("S3", payer("2021-06-01", "3Y", 0.029, EURIBOR)).setNettingSet("M"))
                .addTrades(european("E1", 1, 4, 0.03).setNettingSet("X"))
                .addTrades(swap("S4", reversed(payer(0, 2, 0.03))).setNettingSet("X"));
    }
}
