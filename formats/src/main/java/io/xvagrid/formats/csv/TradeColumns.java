package io.xvagrid.formats.csv;

import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.Layout;
import io.xvagrid.formats.table.Row;
import java.util.List;

/** The columns of a table of trades. */
final class TradeColumns {
    static final Column PAIR = Column.text("pair");
    static final Column BUY_CURRENCY = Column.text("buyCurrency");
    static final Column BUY_AMOUNT = Column.amount("buyAmount");
    static final Column SELL_CURRENCY = Column.text("sellCurrency");
    static final Column SELL_AMOUNT = Column.amount("sellAmount");
    static final Column FIXING_DATE = Column.time("fixingDate");
    static final Column SETTLEMENT_CURRENCY = Column.text("settlementCurrency");
    static final Column PREMIUM_CURRENCY = Column.text("premiumCurrency");
    static final Column ID = Column.text("id").required();
    static final Column NETTING_SET = Column.text("nettingSet").required();
    static final Column TYPE = Column.text("type").required();
    static final Column DIRECTION = Column.text("direction");
    static final Column NOTIONAL = Column.amount("notional").requiredWithout(BUY_AMOUNT);
    static final Column START = Column.time("start").requiredWithout(BUY_AMOUNT, PAIR);
    static final Column END = Column.time("end");
    static final Column RATE = Column.rate("rate").requiredWithout(BUY_AMOUNT);
    static final Column INDEX = Column.text("index").requiredWithout(BUY_AMOUNT, PAIR);
    static final Column INDEX_TENOR = Column.text("indexTenor");
    static final Column CURRENCY = Column.text("currency");
    static final Column FIXED_FREQUENCY = Column.text("fixedFrequency");
    static final Column FIXED_DAY_COUNT = Column.text("fixedDayCount");
    static final Column FLOAT_FREQUENCY = Column.text("floatFrequency");
    static final Column FLOAT_DAY_COUNT = Column.text("floatDayCount");
    static final Column FREQUENCY = Column.text("frequency");
    static final Column DAY_COUNT = Column.text("dayCount");
    static final Column POSITION = Column.text("position");
    static final Column SETTLEMENT = Column.text("settlement");
    static final Column SPREAD = Column.rate("spread");
    static final Column GEARING = Column.rate("gearing");
    static final Column NOTICE_DAYS = Column.text("noticeDays");
    static final Column EXERCISE_STYLE = Column.text("exerciseStyle");
    static final Column EXERCISE_DATE = Column.time("exerciseDate");
    static final Column OPTION_TYPE = Column.text("optionType");
    static final Column PREMIUM = Column.amount("premium");
    static final Column PREMIUM_DATE = Column.time("premiumDate");
    static final Column CALENDAR = Column.text("calendar");
    static final Column CONVENTION = Column.text("businessDayConvention");
    static final Column ROLL = Column.text("roll");
    static final Column END_OF_MONTH = Column.text("endOfMonth");
    static final Column PAYMENT_LAG = Column.text("paymentLag");
    static final Column FIXING_DAYS = Column.text("fixingDays");
    static final Column STATUS = Column.text("status");

    static final Layout LAYOUT = new Layout(
            "trades",
            List.of(
                    ID,
                    NETTING_SET,
                    TYPE,
                    DIRECTION,
                    NOTIONAL,
                    START,
                    END,
                    RATE,
                    INDEX,
                    INDEX_TENOR,
                    CURRENCY,
                    FIXED_FREQUENCY,
                    FIXED_DAY_COUNT,
                    FLOAT_FREQUENCY,
                    FLOAT_DAY_COUNT,
                    FREQUENCY,
                    DAY_COUNT,
                    POSITION,
                    SETTLEMENT,
                    SPREAD,
                    GEARING,
                    NOTICE_DAYS,
                    EXERCISE_STYLE,
                    EXERCISE_DATE,
                    OPTION_TYPE,
                    PREMIUM,
                    PREMIUM_DATE,
                    CALENDAR,
                    CONVENTION,
                    ROLL,
                    END_OF_MONTH,
                    PAYMENT_LAG,
                    FIXING_DAYS,
                    STATUS,
                    PAIR,
                    BUY_CURRENCY,
                    BUY_AMOUNT,
                    SELL_CURRENCY,
                    SELL_AMOUNT,
                    FIXING_DATE,
                    SETTLEMENT_CURRENCY,
                    PREMIUM_CURRENCY));

    private TradeColumns() {}

    /** The name of the column that gives a field of a trade; empty if the whole row does. */
    static String columnOf(String path) {
        String field = Row.lastName(path);
        boolean fixedLeg = path.contains("legs[0]");
        if (path.contains(".exerciseDates") || field.equals("expiry")) {
            return EXERCISE_DATE.name();
        }
        // Which column gives an amount of an FX trade depends on its direction.
        if (path.matches(".*\\.fx\\w+\\.(receive|pay).*")) {
            return "";
        }
        return switch (field) {
            case "fixedRate", "cap", "floor" -> RATE.name();
            case "frequency" -> (fixedLeg ? FIXED_FREQUENCY : FLOAT_FREQUENCY).name();
            case "dayCount" -> (fixedLeg ? FIXED_DAY_COUNT : FLOAT_DAY_COUNT).name();
            case "amount" -> PREMIUM.name();
            case "date" -> (path.contains(".premium") ? PREMIUM_DATE : END).name();
            case "" -> fixedLeg ? RATE.name() : path.endsWith("legs[1]") ? INDEX.name() : "";
            default ->
                LAYOUT.columns().stream().anyMatch(column -> column.name().equals(field)) ? field : "";
        };
    }

    /** Warns of filled cells that this type of trade has no use for. */
    static void unused(Row row, String type, Column... columns) {
        for (Column column : columns) {
            if (row.has(column)) {
                row.table()
                        .warnOnce(
                                row.place(), "", column.name() + " has no meaning for a " + type + " and is not read");
            }
        }
    }
}
