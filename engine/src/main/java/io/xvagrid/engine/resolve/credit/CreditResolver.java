package io.xvagrid.engine.resolve.credit;

import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.CreditDefaultSwap;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Curves;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Own;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the credit curves of the counterparties and our own, bootstrapping those that are given as CDS spreads. */
public final class CreditResolver {
    private static final int MONTHS_PER_PREMIUM = 3;
    private static final double LEAST_BUMPED_HAZARD_RATE = -1;

    private final TimeAxis timeAxis;
    private final Curve discount;
    private final FitLog log;

    public CreditResolver(MarketData market, FitLog log) {
        this.timeAxis = market.timeAxis();
        this.discount = market.curves().discount(market.currency());
        this.log = log;
    }

    /** By id. */
    public NavigableMap<String, CreditCurve> counterparties(FieldPath root, List<Counterparty> counterparties) {
        NavigableMap<String, CreditCurve> curves = new TreeMap<>();
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < counterparties.size(); i++) {
            FieldPath place = root.at("counterparties", i);
            Counterparty party = counterparties.get(i);
            CreditCurve curve = curve(
                    place,
                    party,
                    steps -> log.job()
                            .getCounterpartiesBuilder(place.index())
                            .clearCdsSpreads()
                            .addAllHazardRates(steps));
            if (party.getLimitsCount() > 0) {
                timeAxis.steps(place, "limits", party.getLimitsList(), Range.AMOUNT);
            }
            if (place.at("id").unique(party.getId(), "the counterparty's id", seen)) {
                curves.put(party.getId(), curve);
            }
        }
        return curves;
    }

    public OwnTerms own(FieldPath place, Own own) {
        Counterparty.Builder party = Counterparty.newBuilder()
                .setId("own")
                .addAllHazardRates(own.getHazardRatesList())
                .addAllCdsSpreads(own.getCdsSpreadsList())
                .addAllSurvivalProbabilities(own.getSurvivalProbabilitiesList());
        if (own.hasRecovery()) {
            party.setRecovery(own.getRecovery());
        }
        CreditCurve credit = own.hasRecovery() || sources(party.build()) > 0
                ? curve(
                        place,
                        party.build(),
                        steps -> log.job().getOwnBuilder().clearCdsSpreads().addAllHazardRates(steps))
                : CreditCurve.RISK_FREE;
        if (own.hasCapitalRatio() && !own.hasCostOfCapital()) {
            place.at("capitalRatio").warn("has no effect without `costOfCapital`");
        }
        return new OwnTerms(
                credit,
                Range.SPREAD.check(place.at("borrowingSpread"), own.getBorrowingSpread()),
                Range.SPREAD.check(place.at("lendingSpread"), own.getLendingSpread()),
                own.hasCostOfCapital()
                        ? OptionalDouble.of(Range.FRACTION.check(place.at("costOfCapital"), own.getCostOfCapital()))
                        : OptionalDouble.empty(),
                own.hasCapitalRatio()
                        ? Range.FRACTION.check(place.at("capitalRatio"), own.getCapitalRatio())
                        : OwnTerms.BASEL_CAPITAL_RATIO);
    }

    /**
     * The curve of a valid counterparty with one number bumped. That may leave its range, or make a hazard rate slightly
     * negative, which does a difference of CVAs no harm.
     *
     * @throws CalibrationException if no hazard rate pays for a spread
     */
    public CreditCurve unchecked(Counterparty party) {
        List<Step> steps = party.getHazardRatesList();
        List<Point> points =
                party.getCdsSpreadsCount() > 0 ? party.getCdsSpreadsList() : party.getSurvivalProbabilitiesList();
        int[] days = (steps.isEmpty()
                        ? points.stream().map(Point::getAt)
                        : steps.stream().limit(steps.size() - 1).map(Step::getUntil))
                .mapToInt(point -> PointsInTime.day(timeAxis.today(), point))
                .toArray();
        double[] values = points.stream().mapToDouble(Point::getValue).toArray();
        double[] rates;
        if (!steps.isEmpty()) {
            rates = steps.stream().mapToDouble(Step::getValue).toArray();
        } else if (party.getCdsSpreadsCount() > 0) {
            rates = CreditDefaultSwap.hazardRates(
                    Arrays.stream(days).mapToObj(this::contract).toList(),
                    values,
                    party.getRecovery(),
                    discount,
                    LEAST_BUMPED_HAZARD_RATE);
        } else {
            rates = hazardRates(days, values);
        }
        return new CreditCurve(party.getRecovery(), new StepFunction(Arrays.copyOf(days, rates.length - 1), rates));
    }

    private static double[] hazardRates(int[] days, double[] survivals) {
        double[] rates = new double[days.length];
        Arrays.setAll(
                rates,
                i -> StrictMath.log((i == 0 ? 1 : survivals[i - 1]) / survivals[i])
                        / Days.toYears(days[i] - (i == 0 ? 0 : days[i - 1])));
        return rates;
    }

    private static long sources(Counterparty party) {
        return IntStream.of(
                        party.getHazardRatesCount(), party.getCdsSpreadsCount(), party.getSurvivalProbabilitiesCount())
                .filter(count -> count > 0)
                .count();
    }

    private CreditCurve curve(FieldPath place, Counterparty party, Consumer<List<Step>> fitted) {
        int errors = place.errorCount();
        double recovery = Range.RECOVERY.require(place.at("recovery"), party.hasRecovery(), party.getRecovery());
        if (sources(party) != 1) {
            place.error("has " + (sources(party) == 0 ? "none" : "several")
                    + " of hazardRates, cdsSpreads and survivalProbabilities; expected exactly one");
            return CreditCurve.RISK_FREE;
        }
        if (party.getSurvivalProbabilitiesCount() > 0) {
            return new CreditCurve(recovery, fromSurvival(place, party.getSurvivalProbabilitiesList()));
        }
        if (party.getHazardRatesCount() > 0) {
            warnOfPercent(place, party.getHazardRatesList());
            return new CreditCurve(
                    recovery, timeAxis.steps(place, "hazardRates", party.getHazardRatesList(), Range.HAZARD_RATE));
        }
        TimeAxis.Points spreads = timeAxis.points(place, "cdsSpreads", party.getCdsSpreadsList(), Range.CDS_SPREAD, 0);
        return place.errorCount() > errors || !Curves.sound(discount)
                ? CreditCurve.RISK_FREE
                : bootstrap(place, party, spreads, fitted);
    }

    private static void warnOfPercent(FieldPath place, List<Step> hazardRates) {
        for (int i = 0; i < hazardRates.size(); i++) {
            double rate = hazardRates.get(i).getValue();
            if (rate >= 1 && Range.HAZARD_RATE.holds(rate) && !place.problems().isVouchedFor(rate)) {
                place.at("hazardRates", i)
                        .at("value")
                        .warn(Range.show(rate) + " means default within about a year; for " + Range.show(rate)
                                + "%, write " + Range.show(rate / 100));
            }
        }
    }

    private StepFunction fromSurvival(FieldPath place, List<Point> given) {
        int errors = place.errorCount();
        TimeAxis.Points points = timeAxis.points(place, "survivalProbabilities", given, Range.SURVIVAL, 0);
        boolean readable = place.errorCount() == errors;
        double[] rates = readable ? hazardRates(points.days(), points.values()) : new double[given.size()];
        for (int i = 0; i < rates.length && readable; i++) {
            double before = i == 0 ? 1 : points.values()[i - 1];
            if (rates[i] < 0) {
                place.at("survivalProbabilities", i)
                        .at("value")
                        .error(
                                Range.show(points.values()[i]) + " is above the earlier " + Range.show(before)
                                        + ", which implies a negative hazard rate; expected probabilities of survival, which fall, and not of default");
            }
        }
        return new StepFunction(Arrays.copyOf(points.days(), rates.length - 1), rates);
    }

    private CreditCurve bootstrap(
            FieldPath place, Counterparty party, TimeAxis.Points spreads, Consumer<List<Step>> fitted) {
        List<CreditDefaultSwap> contracts =
                Arrays.stream(spreads.days()).mapToObj(this::contract).toList();
        try {
            double[] rates =
                    CreditDefaultSwap.hazardRates(contracts, spreads.values(), party.getRecovery(), discount, 0);
            CreditCurve curve = new CreditCurve(
                    party.getRecovery(), new StepFunction(Arrays.copyOf(spreads.days(), rates.length - 1), rates));
            FitLog.Subject subject = log.about("credit", party.getId());
            for (int i = 0; i < rates.length; i++) {
                subject.quote(
                        "cds " + party.getCdsSpreads(i).getAt(),
                        "spread",
                        spreads.values()[i],
                        contracts.get(i).parSpread(curve, discount));
            }
            fitted.accept(subject.steps("hazardRate", spreads.days(), rates));
            return curve;
        } catch (CalibrationException unfit) {
            Point point = party.getCdsSpreads(unfit.instrument());
            String cause = unfit.tooLow()
                    ? " implies a negative hazard rate after the shorter spreads; raise it, or check the spread before it"
                    : " is more than even an immediate default can pay for; check it, and the recovery of "
                            + Range.show(party.getRecovery());
            place.at("cdsSpreads", unfit.instrument())
                    .at("value")
                    .error("the " + point.getAt() + " spread " + Range.show(point.getValue()) + " of " + party.getId()
                            + cause);
            return CreditCurve.RISK_FREE;
        }
    }

    /** Premiums fall on unadjusted dates, counted back from the end. */
    private CreditDefaultSwap contract(int endDay) {
        LocalDate end = timeAxis.date(endDay);
        return new CreditDefaultSwap(IntStream.iterate(0, months -> months + MONTHS_PER_PREMIUM)
                .map(months -> timeAxis.day(end.minusMonths(months)))
                .takeWhile(day -> day > 0)
                .sorted()
                .boxed()
                .toList());
    }
}
