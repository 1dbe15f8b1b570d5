package io.xvagrid.formats.csv;

import static io.xvagrid.formats.csv.TradeColumns.EXERCISE_STYLE;
import static io.xvagrid.formats.csv.TradeColumns.ID;
import static io.xvagrid.formats.csv.TradeColumns.NETTING_SET;
import static io.xvagrid.formats.csv.TradeColumns.NOTIONAL;
import static io.xvagrid.formats.csv.TradeColumns.OPTION_TYPE;
import static io.xvagrid.formats.csv.TradeColumns.PREMIUM_CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.STATUS;
import static io.xvagrid.formats.csv.TradeColumns.TYPE;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a table of trades, one to a row. */
public final class TradeCsv {
    private static final List<String> TYPES =
            List.of("swap", "fra", "cap", "floor", "european", "bermudan", "fxForward", "ndf", "fxOption");

    private static final List<String> PER_UNIT = List.of("1.000", "100", "100.000");

    private final JobDraft draft;
    private final KnownNames nettingSets;
    private final RateRows rates;

    /** Each counterparty's only netting set, by its id in lower case; empty if it has several. */
    private final Map<String, String> onlySets = new HashMap<>();

    private TradeCsv(JobDraft draft) {
        this.draft = draft;
        nettingSets = new KnownNames(draft.job().getNettingSetsList().stream().map(NettingSet::getId));
        rates = new RateRows(draft);
        for (NettingSet set : draft.job().getNettingSetsList()) {
            onlySets.merge(KnownNames.folded(set.getCounterparty()), set.getId(), (one, other) -> "");
        }
    }

    public static void read(TableFile file, JobDraft draft) {
        var table = new InputTable(file, TradeColumns.LAYOUT, draft);
        TradeSide.refuseUnreadPositions(table);
        table.rows().forEach(new TradeCsv(draft)::add);
    }

    private void add(Row row) {
        String path = "trades[" + draft.job().getTradesCount() + "]";
        row.defines(path, TradeColumns::columnOf);
        if (!row.has(TYPE) && Words.key(String.join("", row.line().cells())).matches("(?s)(grand|sub)?(total|sum).*")) {
            draft.error(row.place(), "", "this looks like a row of totals; remove it");
            return;
        }
        if (row.meaning(STATUS, "words.status").isPresent()) {
            row.error(STATUS, Words.quote(row.cell(STATUS)) + " says that the trade is not live; remove its row");
        }
        Trade.Builder trade = Trade.newBuilder().setId(row.text(ID)).setNettingSet(nettingSet(row));
        // The engine takes these for a book per unit, but in a table they are more likely to be 100,000 or 100m.
        if (PER_UNIT.contains(row.cell(NOTIONAL))) {
            row.table()
                    .warnOnce(
                            row.place(),
                            NOTIONAL.name(),
                            Words.quote(row.cell(NOTIONAL)) + " is read as "
                                    + row.cell(NOTIONAL).replace(".000", "")
                                    + "; thousands and millions are written as 250k and 10m");
        }
        String type = type(row);
        switch (type) {
            case "swap" -> trade.setSwap(rates.plainSwap(row));
            case "european", "bermudan" -> trade.setSwaption(rates.swaption(row, type));
            case "cap", "floor" -> trade.setCapFloor(rates.capFloor(row, type));
            case "fra" -> trade.setFra(rates.fra(row));
            case "fxForward", "ndf" -> {
                PremiumCells.refuse(row, type);
                trade.setFxForward(FxRows.forward(row, type.equals("ndf")));
            }
            case "fxOption" -> {
                FxOption.Builder option = FxRows.option(row);
                // Either currency is usual, so none is assumed.
                PremiumCells.read(draft, row, "").ifPresent(price -> {
                    row.require(PREMIUM_CURRENCY, "premium of an FX option");
                    option.setPremium(price);
                });
                trade.setFxOption(option);
            }
            default -> draft.markUnread(path);
        }
        draft.job().addTrades(trade);
    }

    /** Under a heading such as Counterparty, a counterparty with one netting set stands for that set. */
    private String nettingSet(Row row) {
        String name = row.text(NETTING_SET);
        String only = nettingSets.has(name) || row.isUnderOwnName(NETTING_SET)
                ? ""
                : onlySets.getOrDefault(KnownNames.folded(name), "");
        return only.isEmpty() ? nettingSets.spell(name) : only;
    }

    /** One of the types; empty after an error. Columns of option types and styles must agree with it. */
    private static String type(Row row) {
        String type = row.meaning(TYPE, "words.type")
                .orElseGet(() -> row.word(TYPE, TYPES).orElse(""));
        Column detail = row.has(EXERCISE_STYLE) && !type.startsWith("cap") && !type.equals("floor")
                ? EXERCISE_STYLE
                : OPTION_TYPE;
        String stated = row.meaning(detail, "words.ExerciseStyle")
                .or(() -> row.meaning(detail, "words.type"))
                .orElse(Words.key(row.cell(detail)));
        List<String> kinds = switch (type) {
            case "swaption", "european", "bermudan" -> List.of("european", "bermudan", "american");
            case "capFloor", "cap", "floor" -> List.of("cap", "floor", "collar");
            default -> List.of();
        };
        if (kinds.contains(stated) && !stated.equals(type)) {
            if (TYPES.contains(stated) && !TYPES.contains(type)) {
                return stated;
            }
            row.error(
                    detail,
                    Words.quote(row.cell(detail))
                            + (TYPES.contains(type)
                                    ? " contradicts the type " + type
                                    : " is not read from a table; write this trade in YAML"));
            return "";
        }
        if (type.equals("swaption") && !row.has(EXERCISE_STYLE)) {
            row.table().warnOnce(row.place(), TYPE.name(), "a swaption with no exerciseStyle was read as a european");
            return "european";
        }
        if (!type.isEmpty() && !TYPES.contains(type)) {
            row.error(detail, "a " + type + " needs " + kinds.get(0) + " or " + kinds.get(1) + " in this column");
            return "";
        }
        return type;
    }
}
