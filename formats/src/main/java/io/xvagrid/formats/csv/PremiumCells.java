package io.xvagrid.formats.csv;

import static io.xvagrid.formats.csv.TradeColumns.PREMIUM;
import static io.xvagrid.formats.csv.TradeColumns.PREMIUM_CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.PREMIUM_DATE;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Premium;
import java.util.Optional;

/** Reads the cells of an option's premium. */
final class PremiumCells {
    private PremiumCells() {}

    /** Empty if there is none still to pay. Without a currency of its own, it is in that of the index. */
    static Optional<Premium.Builder> read(JobDraft draft, Row row, String index) {
        if (!row.has(PREMIUM) || Row.saysNone(row.cell(PREMIUM))) {
            return Optional.empty();
        }
        Premium.Builder premium = Premium.newBuilder().setDate(row.time(PREMIUM_DATE));
        if (premium.getDate().isEmpty()) {
            row.table().warnOnce(row.place(), PREMIUM.name(), "a premium with no premiumDate was taken as paid");
            return Optional.empty();
        }
        if (premium.getDate().contains("-")
                && premium.getDate().compareTo(draft.job().getValuationDate()) <= 0) {
            return Optional.empty();
        }
        premium.setCurrency(row.code(PREMIUM_CURRENCY));
        row.amount(
                PREMIUM,
                row.has(PREMIUM_CURRENCY) ? premium.getCurrency() : KnownNames.currencyOf(index, draft.job()),
                premium::setAmount);
        if (premium.getAmount() < 0) {
            row.error(PREMIUM, Words.quote(row.cell(PREMIUM)) + " has a sign; expected what the buyer pays, above 0");
        }
        return Optional.of(premium);
    }

    /** For a type of trade that has none. */
    static void refuse(Row row, String type) {
        if (row.has(PREMIUM) && !Row.saysNone(row.cell(PREMIUM))) {
            row.error(PREMIUM, "a " + type + " takes no premium; if it has been paid, leave the cell empty");
        }
    }
}
