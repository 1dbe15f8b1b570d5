package io.xvagrid.engine.resolve.review;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.v1.CapVol;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.CapletVol;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.Own;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.SwaptionVol;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.VolatilityType;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Warns of numbers in the market, the models and the credit curves that are valid, but look like slips of units. */
public final class MarketPlausibility {
    /** A spread or a volatility this many times above or below its list's median is out of line. */
    private static final double OUT_OF_LINE = 20;

    /** Between this and the least that is usual, a number was scaled twice. Below it, it stands for zero. */
    private static final double NOTHING = 1e-7;

    private static final double LEAST_SPREAD = 2e-4;
    private static final double LEAST_NORMAL_VOLATILITY = 3e-4;
    private static final double LEAST_LOGNORMAL_VOLATILITY = 0.02;

    private final MarketData market;

    /** The values of one of a job's lists. */
    private record Values(FieldPath parent, String field, List<Double> all) {
        static <T> Values of(FieldPath parent, String field, List<T> items, ToDoubleFunction<T> value) {
            return new Values(
                    parent, field, items.stream().map(value::applyAsDouble).toList());
        }

        FieldPath place(int position) {
            return parent.at(field, position).at("value");
        }

        /** Not a number for a list too short to say which value is the odd one. */
        double median() {
            List<Double> sorted = all.stream().filter(Double::isFinite).sorted().toList();
            return sorted.size() < 3 ? Double.NaN : sorted.get(sorted.size() / 2);
        }
    }

    private MarketPlausibility(MarketData market) {
        this.market = market;
    }

    public static void check(FieldPath root, Job job, MarketData market) {
        var review = new MarketPlausibility(market);
        review.rates(root.at("market"), job.getMarket());
        review.volatilities(root.at("market"), job.getMarket());
        for (int i = 0; i < job.getModelsCount(); i++) {
            review.model(root.at("models", i), job.getModels(i));
        }
        for (int i = 0; i < job.getCounterpartiesCount(); i++) {
            Counterparty party = job.getCounterparties(i);
            credit(
                    root.at("counterparties", i),
                    party.getRecovery(),
                    party.getCdsSpreadsList(),
                    party.getHazardRatesList());
        }
        Own own = job.getOwn();
        FieldPath place = root.at("own");
        credit(place, own.getRecovery(), own.getCdsSpreadsList(), own.getHazardRatesList());
        RateLevels.judgeSpread(place.at("borrowingSpread"), own.getBorrowingSpread(), review.level(job.getCurrency()));
        RateLevels.judgeSpread(place.at("lendingSpread"), own.getLendingSpread(), review.level(job.getCurrency()));
    }

    private void rates(FieldPath place, Market given) {
        for (int i = 0; i < given.getCurvesCount(); i++) {
            Curve curve = given.getCurves(i);
            curve(Values.of(place.at("curves", i), "zeroRates", curve.getZeroRatesList(), Point::getValue));
            curve(Values.of(place.at("curves", i), "quotes", curve.getQuotesList(), MarketPlausibility::outrightRate));
        }
        FieldPath unheard = new Problems().root();
        for (int i = 0; i < given.getFixingsCount(); i++) {
            Fixing fixing = given.getFixings(i);
            LocalDate date = market.timeAxis().point(unheard, fixing.getDate());
            // Today's curve says little of the rates of years ago.
            if (date != null && market.timeAxis().day(date) > -Days.PER_YEAR && fixing.getValue() >= -0.1) {
                double forward = RateLevels.forward(market, TradeOutline.currencyOf(fixing.getIndex(), market), 0, 90);
                RateLevels.judge(place.at("fixings", i).at("value"), fixing.getValue(), forward, false);
            }
        }
    }

    /** Not a number for a price, a basis or forward points, which do not compare with rates. */
    private static double outrightRate(Quote quote) {
        return switch (quote.getType()) {
            case QUOTE_TYPE_DEPOSIT, QUOTE_TYPE_FRA, QUOTE_TYPE_SWAP, QUOTE_TYPE_OIS -> quote.getValue();
            default -> Double.NaN;
        };
    }

    /** A curve may well start near zero, so only its inner and last points can be too small. */
    private static void curve(Values rates) {
        // Of two points, a slip is nearly always the higher.
        double median = rates.all().size() == 2 ? Collections.min(rates.all()) : rates.median();
        for (int i = 0; i < rates.all().size(); i++) {
            double rate = rates.all().get(i);
            boolean followsUsual = i > 0 && rates.all().get(i - 1) > median / 2;
            if (rate >= -0.1) {
                RateLevels.judge(rates.place(i), rate, median, !followsUsual);
            }
        }
    }

    private void volatilities(FieldPath place, Market given) {
        for (int i = 0; i < given.getSwaptionVolsCount(); i++) {
            SwaptionVols surface = given.getSwaptionVols(i);
            quoted(
                    Values.of(place.at("swaptionVols", i), "quotes", surface.getQuotesList(), SwaptionVol::getValue),
                    surface.getType(),
                    surface.getCurrency());
        }
        for (int i = 0; i < given.getCapVolsCount(); i++) {
            CapVols surface = given.getCapVols(i);
            String currency = TradeOutline.currencyOf(surface.getIndex(), market);
            quoted(
                    Values.of(place.at("capVols", i), "caps", surface.getCapsList(), CapVol::getValue),
                    surface.getType(),
                    currency);
            quoted(
                    Values.of(place.at("capVols", i), "caplets", surface.getCapletsList(), CapletVol::getValue),
                    surface.getType(),
                    currency);
        }
    }

    private void quoted(Values volatilities, VolatilityType type, String currency) {
        if (type == VolatilityType.VOLATILITY_TYPE_NORMAL) {
            normal(volatilities, Range.NORMAL_VOLATILITY, 1, currency);
        } else if (type != VolatilityType.VOLATILITY_TYPE_UNSPECIFIED) {
            lognormal(volatilities);
        }
    }

    private void model(FieldPath place, Model model) {
        String currency = model.getCurrency();
        FieldPath hullWhite = place.at("hullWhite");
        normal(
                Values.of(hullWhite, "volatility", model.getHullWhite().getVolatilityList(), Step::getValue),
                Range.FACTOR_VOLATILITY,
                1,
                currency);
        double reversion = model.getHullWhite().getMeanReversion();
        if (reversion >= 1 && Range.MEAN_REVERSION.holds(reversion)) {
            hullWhite
                    .at("meanReversion")
                    .doubt(
                            reversion,
                            Units.percent(reversion) + " a year",
                            ", which leaves long rates almost still" + Units.ifMeant(Units.percent(reversion / 100)));
        }
        // Two factors that offset each other can each be larger.
        normal(
                Values.of(place.at("g2"), "sigma", model.getG2().getSigmaList(), Step::getValue),
                Range.FACTOR_VOLATILITY,
                2,
                currency);
        normal(
                Values.of(place.at("g2"), "eta", model.getG2().getEtaList(), Step::getValue),
                Range.FACTOR_VOLATILITY,
                2,
                currency);
        if (!model.getLmm().hasAbcd()) {
            lognormal(Values.of(place.at("lmm"), "volatility", model.getLmm().getVolatilityList(), Point::getValue));
        }
    }

    private void normal(Values volatilities, Range range, double allowance, String currency) {
        double most = allowance * Math.max(range.usualMost(), level(currency) / 2);
        double median = volatilities.median();
        for (int i = 0; i < volatilities.all().size(); i++) {
            double value = volatilities.all().get(i);
            if (range.holds(value)
                    && value > NOTHING
                    && (value > most || value < LEAST_NORMAL_VOLATILITY || isOutOfLine(value, median))) {
                volatilities
                        .place(i)
                        .doubt(
                                value,
                                Units.basisPoints(value) + " a year",
                                "; this volatility is in rate units, and usually from 20 to 200bp");
            }
        }
    }

    private static void lognormal(Values volatilities) {
        double median = volatilities.median();
        for (int i = 0; i < volatilities.all().size(); i++) {
            double value = volatilities.all().get(i);
            if (value > NOTHING && value < LEAST_LOGNORMAL_VOLATILITY) {
                volatilities
                        .place(i)
                        .doubt(
                                value,
                                "a lognormal volatility of " + Units.percent(value),
                                ", which is very low; is it a normal one, or scaled twice?");
            } else if (Range.LOGNORMAL_VOLATILITY.holds(value)
                    && median >= LEAST_LOGNORMAL_VOLATILITY
                    && isOutOfLine(value, median)) {
                volatilities
                        .place(i)
                        .doubt(value, Units.percent(value), ", far from its neighbours' " + Units.percent(median));
            }
        }
    }

    private static void credit(FieldPath place, double recovery, List<Point> spreads, List<Step> hazardRates) {
        if (recovery > 0 && recovery < 0.01) {
            place.at("recovery")
                    .doubt(
                            recovery,
                            Units.percent(recovery),
                            ", which is next to nothing" + Units.ifMeant(Units.percent(100 * recovery)));
        }
        creditCurve(Values.of(place, "cdsSpreads", spreads, Point::getValue), Range.CDS_SPREAD.usualMost());
        creditCurve(Values.of(place, "hazardRates", hazardRates, Step::getValue), Range.HAZARD_RATE.usualMost());
    }

    /** A value of 1 or more has a message of its own. */
    private static void creditCurve(Values curve, double most) {
        double median = curve.median();
        for (int i = 0; i < curve.all().size(); i++) {
            double value = curve.all().get(i);
            FieldPath place = curve.place(i);
            if (!(value > NOTHING && value < 1) || place.problems().isVouchedFor(value)) {
                continue;
            }
            if (value > most) {
                place.doubt(
                        value,
                        Units.basisPoints(value),
                        ", as of a name in distress" + Units.ifMeant(Units.percent(value / 100)) + "; if not, write "
                                + Units.percent(value));
            } else if (value < LEAST_SPREAD) {
                place.doubt(value, Units.basisPoints(value), ", which is next to nothing; is it scaled twice?");
            } else if (median >= LEAST_SPREAD && median <= most && isOutOfLine(value, median)) {
                place.doubt(value, Units.basisPoints(value), ", far from its neighbours' " + Units.basisPoints(median));
            }
        }
    }

    private static boolean isOutOfLine(double value, double median) {
        return median > NOTHING && value > NOTHING && (value > OUT_OF_LINE * median || value < median / OUT_OF_LINE);
    }

    /** The five-year rate; zero without a sound curve. */
    private double level(String currency) {
        double rate = RateLevels.forward(market, currency, 0, 5 * Days.PER_YEAR);
        return Double.isFinite(rate) ? rate : 0;
    }
}
