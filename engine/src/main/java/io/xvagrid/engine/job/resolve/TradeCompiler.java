package io.xvagrid.engine.job.resolve;

import com.opengamma.strata.basics.date.DayCount;
import io.xvagrid.engine.job.resolve.ResolvedLeg.Floating;
import io.xvagrid.engine.job.resolve.Schedules.Accrual;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.CompiledTrade.MarketValue;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.ExerciseRight.Settlement;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks trades and compiles them to primitives, in one pass. Not thread-safe. */
final class TradeCompiler {
    private final MarketData market;
    private final Times times;
    private final Currencies currencies;
    private final LegResolver legResolver;
    private final Coupons coupons;
    private final Supervisory supervisory;
    private final @Nullable MarketValues marketValues;
    private final MissingFixings missing = new MissingFixings();

    /** The parts of one trade as they are found. */
    private static final class Parts {
        final Map<String, List<Flow>> flows = new TreeMap<>();
        final Map<String, Double> notionals = new HashMap<>();

        @Nullable
        ExerciseRight right;

        @Nullable
        MarketValue marketValue;

        String rightCurrency = "";
        SupervisoryTerms terms = SupervisoryTerms.NONE;

        List<Flow> in(String currency, double notional) {
            notionals.merge(currency, notional, Math::max);
            return flows.computeIfAbsent(currency, key -> new ArrayList<>());
        }
    }

    TradeCompiler(MarketData market, Models models) {
        this.market = market;
        this.times = market.times();
        this.currencies = models.currencies();
        this.marketValues = models.marketValues();
        this.legResolver = new LegResolver(market);
        this.coupons = new Coupons(market, missing);
        this.supervisory = new Supervisory(market);
    }

    /** The trade, which is meaningless if an error was reported. */
    CompiledTrade compile(Place place, Trade trade) {
        int errors = place.errorCount();
        place.knownFields(trade);
        Parts parts = new Parts();
        switch (trade.getProductCase()) {
            case SWAP -> swap(place.at("swap"), trade.getSwap(), parts);
            case SWAPTION -> swaption(place.at("swaption"), trade.getSwaption(), parts);
            case CAP_FLOOR -> capFloor(place.at("capFloor"), trade.getCapFloor(), parts);
            case FRA -> fra(place.at("fra"), trade.getFra(), parts);
            case FX_FORWARD -> fxForward(place.at("fxForward"), trade.getFxForward(), parts);
            case PRODUCT_NOT_SET ->
                place.error("has no product; expected one of swap, swaption, capFloor, fra and fxForward");
        }
        List<Holding> holdings = new ArrayList<>();
        parts.flows.forEach((currency, flows) -> {
            ExerciseRight right = currency.equals(parts.rightCurrency) ? parts.right : null;
            if (right != null || !flows.isEmpty()) {
                double notional = Math.max(parts.notionals.getOrDefault(currency, 0.0), Double.MIN_NORMAL);
                holdings.add(new Holding(currencies.number(place, currency), notional, List.copyOf(flows), right));
            }
        });
        if (holdings.isEmpty() && place.errorCount() == errors) {
            place.warn("has matured or lapsed by " + times.today() + ", and is worth zero");
        }
        holdings.sort(Comparator.comparingInt(Holding::currency));
        return new CompiledTrade(
                trade.getId(),
                List.copyOf(holdings),
                holdings.isEmpty() ? SupervisoryTerms.NONE : parts.terms,
                parts.marketValue);
    }

    /** Reports what is only known once every trade has been seen. */
    void finish() {
        missing.report();
    }

    private void swap(Place place, Swap swap, Parts parts) {
        List<ResolvedLeg> legs = legs(place, swap);
        if (swap.hasCancellation()) {
            cancellable(place, swap, legs, parts);
            return;
        }
        for (ResolvedLeg leg : legs) {
            List<Flow> flows = parts.in(leg.currency(), leg.largestNotional());
            coupons.addAll(leg, 1, flows::add);
            if (swap.getExchangeNotional()) {
                Coupons.addNotionals(leg, flows::add);
            }
        }
        parts.terms = supervisory.swap(legs, 1);
    }

    private void cancellable(Place swapPlace, Swap swap, List<ResolvedLeg> legs, Parts parts) {
        Place place = swapPlace.at("cancellation");
        place.knownFields(swap.getCancellation());
        int position =
                Conventions.sign(place.at("position"), swap.getCancellation().getPosition());
        ExerciseSchedule schedule =
                ExerciseSchedule.resolve(place, times, ExerciseSchedule.Terms.of(swap.getCancellation()), legs);
        if (schedule == null || !exercisable(swapPlace, swap, legs)) {
            return;
        }
        Rights rights = new Rights(coupons, schedule, legs);
        List<Flow> flows = holding(parts, legs);
        if (schedule.exercisedDay().isPresent()) {
            int day = schedule.exercisedDay().getAsInt();
            flows.addAll(rights.notEntered(day));
            parts.terms = supervisory.swap(rights.legsWith(period -> schedule.shareEntered(period, day) < 1), 1);
            return;
        }
        legs.forEach(leg -> coupons.addAll(leg, 1, flows::add));
        // Whoever holds the right enters the opposite of their own side, and theirs is ours times the position.
        ExerciseRight right = rights.live(place, position, Settlement.PHYSICAL, -position);
        parts.right = right;
        parts.terms = supervisory.swap(legs, 1);
        if (right != null) {
            parts.terms = Supervisory.joined(parts.terms, supervisory.swaption(right, rights, -position));
        }
    }

    private void swaption(Place place, Swaption option, Parts parts) {
        place.knownFields(option);
        int position = Conventions.sign(place.at("position"), option.getPosition());
        Settlement settlement = switch (place.at("settlement").known(option.getSettlement())) {
            case SETTLEMENT_CASH_COLLATERALIZED -> Settlement.CASH_COLLATERALIZED;
            case SETTLEMENT_CASH_PAR_YIELD -> Settlement.CASH_PAR_YIELD;
            default -> Settlement.PHYSICAL;
        };
        if (!option.hasSwap()) {
            place.at("swap").missing("the swap that the holder may enter");
        } else if (option.getSwap().hasCancellation()) {
            place.at("swap").at("cancellation").error("an option on a cancellable swap cannot be valued");
        }
        List<ResolvedLeg> legs = option.hasSwap() ? legs(place.at("swap"), option.getSwap()) : List.of();
        ExerciseSchedule schedule = ExerciseSchedule.resolve(place, times, ExerciseSchedule.Terms.of(option), legs);
        if (option.hasPremium()) {
            premium(
                    place.at("premium"),
                    option.getPremium(),
                    position,
                    legs.isEmpty() ? market.currency() : legs.get(0).currency(),
                    parts);
        }
        if (option.hasSettlementAmount()
                && (settlement == Settlement.PHYSICAL || option.getExercisedOn().isEmpty())) {
            place.at("settlementAmount")
                    .error(
                            "is given without a cash settlement that was exercised; expected it only beside `exercisedOn`");
        }
        if (schedule == null || !exercisable(place.at("swap"), option.getSwap(), legs)) {
            return;
        }
        Rights rights = new Rights(coupons, schedule, legs);
        List<Flow> flows = holding(parts, legs);
        if (schedule.exercisedDay().isEmpty()) {
            ExerciseRight right = rights.live(place, position, settlement, 1);
            parts.right = right;
            parts.terms = right == null ? SupervisoryTerms.NONE : supervisory.swaption(right, rights, 1);
            if (marketValues != null && right != null && right.exercises().size() == 1) {
                parts.marketValue = marketValues.value(
                        place,
                        right,
                        rights.legsEntered(right.exercises().get(0).day()));
            }
        } else if (settlement == Settlement.PHYSICAL) {
            flows.addAll(rights.entered(schedule.exercisedDay().getAsInt(), position));
            parts.terms =
                    supervisory.swap(rights.legsEntered(schedule.exercisedDay().getAsInt()), position);
        } else {
            int payDay = rights.exercise(place, schedule.exercisedDay().getAsInt(), settlement)
                    .payDay();
            if (payDay > 0 && option.hasSettlementAmount()) {
                flows.add(new FixedFlow(
                        payDay,
                        position
                                * Range.SIGNED_AMOUNT.check(
                                        place.at("settlementAmount"), option.getSettlementAmount())));
            } else if (payDay > 0) {
                place.at("settlementAmount")
                        .missing("the cash that was fixed on " + option.getExercisedOn() + " and is paid on "
                                + times.date(payDay));
            }
        }
    }

    private void capFloor(Place place, CapFloor cap, Parts parts) {
        place.knownFields(cap);
        int position = Conventions.sign(place.at("position"), cap.getPosition());
        StepFunction caps = ScheduleOptions.valueOrSteps(
                place, times, "cap", cap.hasCap(), cap.getCap(), cap.getCapsList(), Range.STRIKE);
        StepFunction floors = ScheduleOptions.valueOrSteps(
                place, times, "floor", cap.hasFloor(), cap.getFloor(), cap.getFloorsList(), Range.STRIKE);
        if (caps == null && floors == null) {
            place.error("has no strike; expected `cap`, `floor` or both");
        }
        ResolvedLeg leg = legResolver.capLeg(place, cap);
        if (cap.hasPremium()) {
            premium(
                    place.at("premium"),
                    cap.getPremium(),
                    position,
                    leg == null ? market.currency() : leg.currency(),
                    parts);
        }
        Floating floating = leg == null ? null : leg.floating();
        if (leg == null || floating == null || !projected(leg)) {
            return;
        }
        if (floating.averaged()) {
            place.at("overnight").error("a cap on an averaged rate cannot be valued; expected compounded");
            return;
        }
        List<Flow> flows = parts.in(leg.currency(), leg.largestNotional());
        List<Risk> risks = new ArrayList<>();
        for (Accrual period : leg.periods()) {
            for (boolean call : new boolean[] {true, false}) {
                StepFunction strikes = call ? caps : floors;
                if (strikes != null && period.payDay() > 0) {
                    double notional = (call || caps == null ? position : -position) * leg.notional(period);
                    double strike = strikes.valueAfter(period.stepDay());
                    AffineRate rate = coupons.rate(place, floating, period);
                    flows.add(rate.optionlet(period.payDay(), notional * period.years(), strike, call));
                    supervisory
                            .optionlet(leg.currency(), notional, period, rate, strike, call)
                            .ifPresent(risks::add);
                }
            }
        }
        parts.terms = supervisory.capFloor(leg, position > 0 || (caps != null && floors != null), risks);
    }

    private void fra(Place place, Fra fra, Parts parts) {
        int errors = place.errorCount();
        place.knownFields(fra);
        int position = Conventions.sign(place.at("position"), fra.getPosition());
        double notional = Range.POSITIVE_AMOUNT.require(place.at("notional"), fra.hasNotional(), fra.getNotional());
        double strike = Range.STRIKE.require(place.at("fixedRate"), fra.hasFixedRate(), fra.getFixedRate());
        RateIndex index = market.indices().findTerm(place.at("index"), fra.getIndex());
        LocalDate start = times.point(place.at("start"), fra.getStart());
        LocalDate end = fra.getEnd().isEmpty() ? null : legResolver.end(place.at("end"), fra.getEnd(), start);
        Leg.Builder options = Leg.newBuilder()
                .setCalendar(fra.getCalendar())
                .setBusinessDayConventionValue(fra.getBusinessDayConventionValue());
        ScheduleOptions schedule = ScheduleOptions.of(place, times, options.build());
        int fixingDays = place.at("fixingDays").within(fra.getFixingDays(), 0, Conventions.MOST_LAG_DAYS);
        DayCount dayCount =
                fra.getDayCount().isEmpty() ? null : Conventions.dayCount(place.at("dayCount"), fra.getDayCount());
        if (index == null
                || start == null
                || !times.withinHorizon(place.at("start"), start)
                || place.errorCount() > errors) {
            return;
        }
        Function<LocalDate, Schedules.Terms> until = date -> schedule.terms(
                place,
                start,
                date,
                Schedules.TERM,
                dayCount == null ? index.dayCount() : dayCount,
                index.calendar(),
                null);
        if (end == null) {
            Schedules.Terms draft = until.apply(start);
            end = index.endDate(draft.adjustment().adjust(start, draft.calendar()));
        }
        for (Accrual period : market.schedules().periods(place, until.apply(end))) {
            if (period.startDay() > 0 && market.curves().requireProjection(place.at("index"), index)) {
                Floating floating =
                        new Floating(index, fra.hasFixingDays() ? fixingDays : index.fixingDays(), false, 1);
                parts.in(index.currency(), notional)
                        .add(coupons.rate(place, floating, period)
                                .fra(period.startDay(), position * notional, period.years(), strike));
                parts.terms = supervisory.fra(index.currency(), position * notional, period);
            }
        }
    }

    private void fxForward(Place place, FxForward forward, Parts parts) {
        int errors = place.errorCount();
        place.knownThroughout(forward);
        LocalDate date = times.point(place.at("date"), forward.getDate());
        Money receive = money(place.at("receive"), forward.getReceive());
        Money pay = money(place.at("pay"), forward.getPay());
        if (!pay.getCurrency().isEmpty() && pay.getCurrency().equals(receive.getCurrency())) {
            place.at("pay").at("currency").error(pay.getCurrency() + " is also received; expected two currencies");
        }
        if (date != null
                && times.withinHorizon(place.at("date"), date)
                && times.day(date) > 0
                && place.errorCount() == errors) {
            int day = times.day(date);
            parts.in(receive.getCurrency(), receive.getAmount()).add(new FixedFlow(day, receive.getAmount()));
            parts.in(pay.getCurrency(), pay.getAmount()).add(new FixedFlow(day, -pay.getAmount()));
            parts.terms = supervisory.exchange(
                    Map.of(receive.getCurrency(), receive.getAmount(), pay.getCurrency(), -pay.getAmount()), day);
        }
    }

    private static Money money(Place place, Money money) {
        Conventions.currency(place.at("currency"), money.getCurrency());
        Range.POSITIVE_AMOUNT.check(place.at("amount"), money.getAmount());
        return money;
    }

    private void premium(Place place, Premium premium, int position, String optionCurrency, Parts parts) {
        place.knownFields(premium);
        LocalDate date = times.point(place.at("date"), premium.getDate());
        double amount = Range.SIGNED_AMOUNT.require(place.at("amount"), premium.hasAmount(), premium.getAmount());
        String currency = premium.getCurrency().isEmpty() ? optionCurrency : premium.getCurrency();
        if (Conventions.currency(place.at("currency"), currency)
                && date != null
                && times.withinHorizon(place.at("date"), date)
                && times.day(date) > 0) {
            parts.in(currency, Math.abs(amount)).add(new FixedFlow(times.day(date), -position * amount));
        }
    }

    /** The legs, or none if they are wrong or lack a curve. */
    private List<ResolvedLeg> legs(Place place, Swap swap) {
        List<ResolvedLeg> legs = legResolver.legs(place, swap);
        legs.forEach(this::projected);
        return legs;
    }

    private boolean projected(ResolvedLeg leg) {
        Floating floating = leg.floating();
        return floating == null
                || leg.last().payDay() <= 0
                || market.curves().requireProjection(leg.place().at("index"), floating.index());
    }

    private static boolean exercisable(Place place, Swap swap, List<ResolvedLeg> legs) {
        if (swap.getExchangeNotional()
                || legs.stream().map(ResolvedLeg::currency).distinct().count() > 1) {
            place.error("a right on a swap in two currencies, or on one that exchanges notionals, cannot be valued");
            return false;
        }
        return true;
    }

    /** Opens the holding of a right on the legs, and returns its flows. */
    private static List<Flow> holding(Parts parts, List<ResolvedLeg> legs) {
        parts.rightCurrency = legs.get(0).currency();
        return parts.in(
                parts.rightCurrency,
                legs.stream().mapToDouble(ResolvedLeg::largestNotional).max().orElseThrow());
    }
}
