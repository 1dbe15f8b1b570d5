package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a CSV of trades, one to a row. */
public final class TradeCsv {
    private static final Column ID = Column.text("id").required();
    private static final Column NETTING_SET = Column.text("nettingSet").required();
    private static final Column TYPE = Column.text("type").required();
    private static final Column DIRECTION = Column.text("direction");
    private static final Column NOTIONAL = Column.number("notional").required();
    private static final Column START = Column.time("start").required();
    private static final Column END = Column.time("end");
    private static final Column RATE = Column.number("rate").required();
    private static final Column INDEX = Column.text("index").required();
    private static final Column FIXED_FREQUENCY = Column.text("fixedFrequency");
    private static final Column FIXED_DAY_COUNT = Column.text("fixedDayCount");
    private static final Column POSITION = Column.text("position");
    private static final Column SETTLEMENT = Column.text("settlement");
    private static final Column SPREAD = Column.number("spread");
    private static final Column NOTICE_DAYS = Column.number("noticeDays");
    private static final Column FLOAT_FREQUENCY = Column.text("floatFrequency");
    private static final Column FLOAT_DAY_COUNT = Column.text("floatDayCount");
    private static final Column CALENDAR = Column.text("calendar");
    private static final List<Column> COLUMNS = List.of(
            ID,
            NETTING_SET,
            TYPE,
            DIRECTION,
            NOTIONAL,
            START,
            END,
            RATE,
            INDEX,
            FIXED_FREQUENCY,
            FIXED_DAY_COUNT,
            POSITION,
            SETTLEMENT,
            SPREAD,
            NOTICE_DAYS,
            FLOAT_FREQUENCY,
            FLOAT_DAY_COUNT,
            CALENDAR);
    private static final List<String> TYPES = List.of("swap", "fra", "cap", "floor", "european", "bermudan");
    private static final List<String> DIRECTIONS = List.of("payer", "receiver");

    private final JobDraft draft;
    private final KnownNames nettingSets;
    private final KnownNames indices;
    private final Map<String, Boolean> overnight = new HashMap<>();

    private TradeCsv(JobDraft draft) {
        this.draft = draft;
        nettingSets = new KnownNames(draft.job().getNettingSetsList().stream().map(NettingSet::getId));
        indices = KnownNames.indices(draft.job());
        draft.job()
                .getIndicesList()
                .forEach(
                        index -> overnight.put(index.getName(), index.getTenor().equalsIgnoreCase("1D")));
    }

    public static void read(TextFile file, JobDraft draft) {
        new CsvTable(file, COLUMNS, draft).rows().forEach(new TradeCsv(draft)::add);
    }

    private void add(Row row) {
        String path = "trades[" + draft.job().getTradesCount() + "]";
        row.defines(path, TradeCsv::columnOf);
        if (!row.has(TYPE) && Words.key(String.join("", row.cells())).matches("(?s)(grand|sub)?(total|sum).*")) {
            draft.error(row.place(), "", "this looks like a row of totals; remove it");
            return;
        }
        Trade.Builder trade =
                Trade.newBuilder().setId(row.text(ID)).setNettingSet(nettingSets.spell(row.text(NETTING_SET)));
        String type = row.word(TYPE, TYPES).orElse("");
        switch (type) {
            case "swap" -> trade.setSwap(plainSwap(row));
            case "european", "bermudan" -> trade.setSwaption(swaption(row, type));
            case "cap", "floor" -> trade.setCapFloor(capFloor(row, type));
            case "fra" -> trade.setFra(fra(row));
            default -> draft.markUnread(path);
        }
        draft.job().addTrades(trade);
    }

    private Swap.Builder plainSwap(Row row) {
        row.choice(POSITION, Position.getDescriptor(), position -> {
            if (position == Position.POSITION_SHORT_VALUE) {
                row.error(POSITION, "a swap cannot be short; its direction says which way it goes");
            }
        });
        unused(row, "swap", SETTLEMENT, NOTICE_DAYS);
        return swap(row, "swap");
    }

    private Swap.Builder swap(Row row, String type) {
        row.require(DIRECTION, type);
        row.require(END, type);
        row.require(FIXED_FREQUENCY, type);
        row.require(FIXED_DAY_COUNT, type);
        boolean payer = row.word(DIRECTION, DIRECTIONS).orElse("payer").equals("payer");
        Leg.Builder fixed = Leg.newBuilder()
                .setSide(payer ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setFrequency(row.code(FIXED_FREQUENCY))
                .setDayCount(row.code(FIXED_DAY_COUNT));
        row.rate(RATE, fixed::setFixedRate);
        Leg.Builder floating = Leg.newBuilder()
                .setSide(payer ? Side.SIDE_RECEIVE : Side.SIDE_PAY)
                .setIndex(indices.spell(row.text(INDEX)))
                .setFrequency(row.code(FLOAT_FREQUENCY))
                .setDayCount(row.code(FLOAT_DAY_COUNT));
        // A built-in term index ends in its tenor, as EUR-EURIBOR-6M does.
        if (!row.has(FLOAT_FREQUENCY)
                && overnight.computeIfAbsent(floating.getIndex(), name -> !name.matches("(?s).*-\\d+[WMY]"))) {
            floating.setFrequency(fixed.getFrequency());
        }
        row.rate(SPREAD, floating::setSpread);
        Swap.Builder swap = Swap.newBuilder()
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setCalendar(row.code(CALENDAR));
        row.number(NOTIONAL, swap::setNotional);
        return swap.addLegs(fixed).addLegs(floating);
    }

    private Swaption.Builder swaption(Row row, String type) {
        Swaption.Builder swaption = Swaption.newBuilder()
                .setSwap(swap(row, type))
                .setExerciseStyle(
                        type.equals("european")
                                ? ExerciseStyle.EXERCISE_STYLE_EUROPEAN
                                : ExerciseStyle.EXERCISE_STYLE_BERMUDAN);
        row.choice(POSITION, Position.getDescriptor(), swaption::setPositionValue);
        row.choice(SETTLEMENT, Settlement.getDescriptor(), swaption::setSettlementValue);
        row.whole(NOTICE_DAYS, swaption::setNoticeDays);
        return swaption;
    }

    private CapFloor.Builder capFloor(Row row, String type) {
        row.require(END, type);
        if (row.has(DIRECTION)) {
            row.error(DIRECTION, "a " + type + " has no direction; leave it empty, and give position long or short");
        }
        noFixedLeg(row, type);
        CapFloor.Builder option = CapFloor.newBuilder()
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setIndex(indices.spell(row.text(INDEX)))
                .setFrequency(row.code(FLOAT_FREQUENCY))
                .setDayCount(row.code(FLOAT_DAY_COUNT))
                .setCalendar(row.code(CALENDAR));
        row.choice(POSITION, Position.getDescriptor(), option::setPositionValue);
        row.number(NOTIONAL, option::setNotional);
        row.rate(RATE, type.equals("cap") ? option::setCap : option::setFloor);
        return option;
    }

    private Fra.Builder fra(Row row) {
        noFixedLeg(row, "fra");
        unused(row, "fra", FLOAT_FREQUENCY);
        Fra.Builder fra = Fra.newBuilder()
                .setStart(row.time(START))
                .setEnd(row.time(END))
                .setIndex(indices.spell(row.text(INDEX)))
                .setDayCount(row.code(FLOAT_DAY_COUNT))
                .setCalendar(row.code(CALENDAR));
        row.choice(POSITION, Position.getDescriptor(), fra::setPositionValue);
        Optional<String> direction = row.word(DIRECTION, DIRECTIONS);
        if (direction.isPresent()) {
            Position implied = direction.get().equals("payer") ? Position.POSITION_LONG : Position.POSITION_SHORT;
            if (row.has(POSITION) && fra.getPosition() != implied) {
                row.error(
                        DIRECTION,
                        "'" + direction.get() + "' contradicts the position; a long fra pays the fixed rate");
            }
            fra.setPosition(implied);
        }
        row.number(NOTIONAL, fra::setNotional);
        row.rate(RATE, fra::setFixedRate);
        return fra;
    }

    private static void noFixedLeg(Row row, String type) {
        row.rate(SPREAD, spread -> {
            if (spread != 0) {
                row.error(SPREAD, "a " + type + " takes no spread; take it off the rate instead");
            }
        });
        unused(row, type, FIXED_FREQUENCY, FIXED_DAY_COUNT, SETTLEMENT, NOTICE_DAYS);
    }

    private static void unused(Row row, String type, Column... columns) {
        for (Column column : columns) {
            if (row.has(column)) {
                row.table()
                        .warnOnce(
                                row.place(), "", column.name() + " has no meaning for a " + type + " and is not read");
            }
        }
    }

    private static String columnOf(String path) {
        String field = Row.lastName(path);
        boolean fixedLeg = path.contains("legs[0]");
        return switch (field) {
            case "fixedRate", "cap", "floor" -> RATE.name();
            case "frequency" -> (fixedLeg ? FIXED_FREQUENCY : FLOAT_FREQUENCY).name();
            case "dayCount" -> (fixedLeg ? FIXED_DAY_COUNT : FLOAT_DAY_COUNT).name();
            case "" -> fixedLeg ? RATE.name() : path.endsWith("legs[1]") ? INDEX.name() : "";
            default -> COLUMNS.stream().anyMatch(column -> column.name().equals(field)) ? field : "";
        };
    }
}
