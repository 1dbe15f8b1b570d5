package io.xvagrid.formats.csv;

import static io.xvagrid.formats.csv.TradeColumns.CALENDAR;
import static io.xvagrid.formats.csv.TradeColumns.CONVENTION;
import static io.xvagrid.formats.csv.TradeColumns.CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.DAY_COUNT;
import static io.xvagrid.formats.csv.TradeColumns.END;
import static io.xvagrid.formats.csv.TradeColumns.END_OF_MONTH;
import static io.xvagrid.formats.csv.TradeColumns.EXERCISE_DATE;
import static io.xvagrid.formats.csv.TradeColumns.FIXED_DAY_COUNT;
import static io.xvagrid.formats.csv.TradeColumns.FIXED_FREQUENCY;
import static io.xvagrid.formats.csv.TradeColumns.FIXING_DAYS;
import static io.xvagrid.formats.csv.TradeColumns.FLOAT_DAY_COUNT;
import static io.xvagrid.formats.csv.TradeColumns.FLOAT_FREQUENCY;
import static io.xvagrid.formats.csv.TradeColumns.FREQUENCY;
import static io.xvagrid.formats.csv.TradeColumns.GEARING;
import static io.xvagrid.formats.csv.TradeColumns.INDEX;
import static io.xvagrid.formats.csv.TradeColumns.INDEX_TENOR;
import static io.xvagrid.formats.csv.TradeColumns.NOTICE_DAYS;
import static io.xvagrid.formats.csv.TradeColumns.NOTIONAL;
import static io.xvagrid.formats.csv.TradeColumns.PAYMENT_LAG;
import static io.xvagrid.formats.csv.TradeColumns.RATE;
import static io.xvagrid.formats.csv.TradeColumns.ROLL;
import static io.xvagrid.formats.csv.TradeColumns.SETTLEMENT;
import static io.xvagrid.formats.csv.TradeColumns.SPREAD;
import static io.xvagrid.formats.csv.TradeColumns.START;
import static io.xvagrid.formats.csv.TradeColumns.unused;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Money;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.BusinessDayConvention;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Roll;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Reads the rows of swaps, swaptions, caps, floors and FRAs. */
final class RateRows {
    private final JobDraft draft;
    private final KnownNames indices;
    private final Map<String, Boolean> overnight = new HashMap<>();
    private final Map<String, String> frequencies = new HashMap<>();

    RateRows(JobDraft draft) {
        this.draft = draft;
        indices = KnownNames.indices(draft.job());
        draft.job()
                .getIndicesList()
                .forEach(
                        index -> overnight.put(index.getName(), index.getTenor().equalsIgnoreCase("1D")));
    }

    Swap.Builder plainSwap(Row row) {
        unused(row, "swap", SETTLEMENT, NOTICE_DAYS, EXERCISE_DATE);
        PremiumCells.refuse(row, "swap");
        return swap(row, "swap", TradeSide.of(row).paysOnSwap());
    }

    private Swap.Builder swap(Row row, String type, boolean payer) {
        Column frequency = either(row, FIXED_FREQUENCY, FREQUENCY);
        Column dayCount = either(row, FIXED_DAY_COUNT, DAY_COUNT);
        row.require(END, type);
        row.require(frequency, type);
        row.require(dayCount, type);
        Leg.Builder fixed = Leg.newBuilder()
                .setSide(payer ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setFrequency(frequency(row, frequency))
                .setDayCount(dayCount(row, dayCount));
        row.rate(RATE, fixed::setFixedRate);
        Leg.Builder floating = Leg.newBuilder()
                .setSide(payer ? Side.SIDE_RECEIVE : Side.SIDE_PAY)
                .setIndex(index(row))
                .setFrequency(frequency(row, FLOAT_FREQUENCY))
                .setDayCount(dayCount(row, FLOAT_DAY_COUNT));
        if (!row.has(FLOAT_FREQUENCY) && isOvernight(floating.getIndex())) {
            floating.setFrequency(fixed.getFrequency());
        }
        row.rate(SPREAD, floating::setSpread);
        row.number(GEARING, floating::setGearing);
        Swap.Builder swap = Swap.newBuilder()
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setCalendar(row.code(CALENDAR));
        row.amount(NOTIONAL, currency(row, floating.getIndex()), swap::setNotional);
        row.choice(CONVENTION, BusinessDayConvention.getDescriptor(), swap::setBusinessDayConventionValue);
        roll(row, swap::setRoll, swap::setEndOfMonth);
        row.whole(PAYMENT_LAG, swap::setPaymentLag);
        fixingDays(row, floating.getIndex(), swap::setFixingDays);
        return swap.addLegs(fixed).addLegs(floating);
    }

    Swaption.Builder swaption(Row row, String type) {
        TradeSide side = TradeSide.of(row);
        Swaption.Builder swaption = Swaption.newBuilder()
                .setSwap(swap(row, type, side.paysFixed(type)))
                .setPosition(side.ofOption())
                .setExerciseStyle(
                        type.equals("european")
                                ? ExerciseStyle.EXERCISE_STYLE_EUROPEAN
                                : ExerciseStyle.EXERCISE_STYLE_BERMUDAN);
        if (Words.key(row.cell(SETTLEMENT)).equals("cash")) {
            row.error(
                    SETTLEMENT,
                    Words.quote(row.cell(SETTLEMENT))
                            + " does not say how the cash is worked out; expected cashCollateralized or cashParYield");
        } else {
            row.choice(SETTLEMENT, Settlement.getDescriptor(), swaption::setSettlementValue);
        }
        row.whole(NOTICE_DAYS, swaption::setNoticeDays);
        if (type.equals("european") && row.has(EXERCISE_DATE)) {
            swaption.addExerciseDates(row.time(EXERCISE_DATE));
        } else {
            unused(row, type, EXERCISE_DATE);
        }
        PremiumCells.read(draft, row, swaption.getSwap().getLegs(1).getIndex()).ifPresent(swaption::setPremium);
        return swaption;
    }

    CapFloor.Builder capFloor(Row row, String type) {
        row.require(END, type);
        noFixedLeg(row, type);
        CapFloor.Builder option = CapFloor.newBuilder()
                .setPosition(TradeSide.of(row).ofCap(type))
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setIndex(index(row))
                .setFrequency(frequency(row, either(row, FLOAT_FREQUENCY, FREQUENCY)))
                .setDayCount(dayCount(row, either(row, FLOAT_DAY_COUNT, DAY_COUNT)))
                .setCalendar(row.code(CALENDAR));
        row.amount(NOTIONAL, currency(row, option.getIndex()), option::setNotional);
        row.rate(RATE, type.equals("cap") ? option::setCap : option::setFloor);
        row.choice(CONVENTION, BusinessDayConvention.getDescriptor(), option::setBusinessDayConventionValue);
        roll(row, option::setRoll, option::setEndOfMonth);
        row.whole(PAYMENT_LAG, option::setPaymentLag);
        fixingDays(row, option.getIndex(), option::setFixingDays);
        PremiumCells.read(draft, row, option.getIndex()).ifPresent(option::setPremium);
        return option;
    }

    Fra.Builder fra(Row row) {
        noFixedLeg(row, "fra");
        PremiumCells.refuse(row, "fra");
        unused(row, "fra", FLOAT_FREQUENCY, FREQUENCY, ROLL, END_OF_MONTH, PAYMENT_LAG);
        Fra.Builder fra = Fra.newBuilder()
                .setPosition(TradeSide.of(row).ofFra())
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setIndex(index(row))
                .setDayCount(dayCount(row, either(row, FLOAT_DAY_COUNT, DAY_COUNT)))
                .setCalendar(row.code(CALENDAR));
        row.amount(NOTIONAL, currency(row, fra.getIndex()), fra::setNotional);
        row.rate(RATE, fra::setFixedRate);
        row.choice(CONVENTION, BusinessDayConvention.getDescriptor(), fra::setBusinessDayConventionValue);
        fixingDays(row, fra.getIndex(), fra::setFixingDays);
        return fra;
    }

    /** The index, completed by the row's currency and tenor where it is given as just EURIBOR or LIBOR. */
    private String index(Row row) {
        String given = row.text(INDEX);
        String index = indices.spell(given);
        String tenor = frequency(row, INDEX_TENOR).replace("1Y", "12M");
        if (!indices.has(given) && isOvernight(index) && (row.has(INDEX_TENOR) || row.has(CURRENCY))) {
            index = MarketWords.index(given + " " + tenor)
                    .or(() -> MarketWords.index(row.cell(CURRENCY) + " " + given + " " + tenor))
                    .orElse(index);
        }
        if (tenor.matches("\\d+[WM]") && !indices.has(given) && !isOvernight(index) && !index.endsWith("-" + tenor)) {
            row.error(INDEX_TENOR, Words.quote(row.cell(INDEX_TENOR)) + " contradicts the index " + index);
        }
        return index;
    }

    /** A built-in term index ends in its tenor, as EUR-EURIBOR-6M does. */
    private boolean isOvernight(String index) {
        return overnight.computeIfAbsent(index, name -> !name.matches("(?s).*-\\d+[WMY]"));
    }

    /** A trade is in the currency of its index, which the row's own must agree with. */
    private String currency(Row row, String index) {
        String currency = KnownNames.currencyOf(index, draft.job());
        String stated = row.code(CURRENCY);
        if (!Money.fits(stated, currency)) {
            row.error(
                    CURRENCY,
                    Words.quote(row.cell(CURRENCY)) + " contradicts the index " + index + ", which is in " + currency);
        }
        return currency;
    }

    private String frequency(Row row, Column column) {
        return row.has(column) ? frequencies.computeIfAbsent(row.code(column), MarketWords::frequency) : "";
    }

    private static String dayCount(Row row, Column column) {
        return row.has(column) ? MarketWords.dayCount(row.code(column)) : "";
    }

    private static Column either(Row row, Column first, Column second) {
        return row.has(second) && !row.has(first) ? second : first;
    }

    private static void roll(Row row, Consumer<Roll> roll, Consumer<Boolean> endOfMonth) {
        row.truth(END_OF_MONTH, endOfMonth);
        String word = Words.key(row.cell(ROLL));
        if (word.isEmpty()) {
            return;
        }
        if (word.equals("eom") || word.equals("endofmonth")) {
            endOfMonth.accept(true);
        } else if (word.matches("\\d\\d?")) {
            row.table()
                    .warnOnce(
                            row.place(),
                            ROLL.name(),
                            "a day of the month is not read; periods roll on that of the end");
        } else if (!Row.saysNone(word)) {
            row.choice(ROLL, Roll.getDescriptor(), number -> roll.accept(Roll.forNumber(number)));
        }
    }

    /** Systems write the same lag as 2 and as -2, and give an overnight leg 0. */
    private void fixingDays(Row row, String index, IntConsumer target) {
        row.whole(FIXING_DAYS, days -> {
            if (days != 0 || !isOvernight(index)) {
                target.accept(Math.abs(days));
            }
        });
    }

    private static void noFixedLeg(Row row, String type) {
        row.rate(SPREAD, spread -> {
            if (spread != 0) {
                row.error(SPREAD, "a " + type + " takes no spread; take it off the rate instead");
            }
        });
        row.number(GEARING, gearing -> {
            if (gearing != 1) {
                row.error(GEARING, "a " + type + " takes no gearing; scale its notional and rate instead");
            }
        });
        unused(row, type, FIXED_FREQUENCY, FIXED_DAY_COUNT, SETTLEMENT, NOTICE_DAYS, EXERCISE_DATE);
    }
}
