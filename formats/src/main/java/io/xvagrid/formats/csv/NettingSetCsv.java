package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Layout;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Money;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import io.xvagrid.v1.InitialMargin;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import java.util.List;
import java.util.stream.Stream;

/** Reads a table of netting sets. A set has a CSA if any of the CSA's cells is filled. */
public final class NettingSetCsv {
    private static final Column ID = Column.text("id").required();
    private static final Column COUNTERPARTY = Column.text("counterparty").required();
    private static final Column NETTING = Column.text("netting");
    private static final Column MARGINED = Column.text("margined");
    private static final Column CURRENCY = Column.text("currency");
    private static final Column THRESHOLD = Column.amount("threshold");
    private static final Column OWN_THRESHOLD = Column.amount("ownThreshold");
    private static final Column TRANSFER = Column.amount("minimumTransfer");
    private static final Column OWN_TRANSFER = Column.amount("ownMinimumTransfer");
    private static final Column MARGIN_PERIOD = Column.time("marginPeriodOfRisk");
    private static final Column INDEPENDENT_AMOUNT = Column.amount("independentAmount");
    private static final Column BALANCE = Column.amount("balance");
    private static final Column DIRECTION = Column.text("direction");
    private static final Column DISPUTES = Column.text("disputes");
    private static final Column SPREAD = Column.rate("collateralSpread");
    private static final Column IM_APPLIES = Column.text("imApplies");
    private static final Column IM_LEVEL = Column.rate("imLevel");
    private static final Column IM_HORIZON = Column.time("imHorizon");
    private static final Column IM_THRESHOLD = Column.amount("imThreshold");
    private static final Column IM_TODAY = Column.amount("imToday");
    private static final List<Column> IM_TERMS = List.of(IM_LEVEL, IM_HORIZON, IM_THRESHOLD, IM_TODAY);
    private static final List<Column> AMOUNTS = List.of(
            THRESHOLD, OWN_THRESHOLD, TRANSFER, OWN_TRANSFER, INDEPENDENT_AMOUNT, BALANCE, IM_THRESHOLD, IM_TODAY);
    private static final List<Column> CSA = Stream.concat(
                    AMOUNTS.stream(),
                    Stream.of(MARGIN_PERIOD, DIRECTION, DISPUTES, SPREAD, IM_APPLIES, IM_LEVEL, IM_HORIZON))
            .toList();
    private static final Layout LAYOUT = new Layout(
            "nettingSets",
            Stream.concat(Stream.of(ID, COUNTERPARTY, NETTING, MARGINED, CURRENCY), CSA.stream())
                    .toList());

    private NettingSetCsv() {}

    public static void read(TableFile file, JobDraft draft) {
        for (Row row : new InputTable(file, LAYOUT, draft).rows()) {
            row.defines("nettingSets[" + draft.job().getNettingSetsCount() + "]", NettingSetCsv::columnOf);
            NettingSet.Builder set =
                    NettingSet.newBuilder().setId(row.text(ID)).setCounterparty(row.text(COUNTERPARTY));
            row.truth(NETTING, set::setNetting);
            if (isMargined(row)) {
                set.setCsa(csa(row, draft.job()));
            }
            draft.job().addNettingSets(set);
        }
    }

    /** Spells each set's counterparty as the counterparty is defined. Call once all of both have been read. */
    public static void matchCounterparties(JobDraft draft) {
        Job.Builder job = draft.job();
        var counterparties = new KnownNames(job.getCounterpartiesList().stream().map(Counterparty::getId));
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            NettingSet set = job.getNettingSets(i);
            job.setNettingSets(i, set.toBuilder().setCounterparty(counterparties.spell(set.getCounterparty())));
        }
    }

    /** An export fills the terms of a set without a CSA with zeros, which would read as full collateral. */
    private static boolean isMargined(Row row) {
        boolean hasTerms = CSA.stream()
                .anyMatch(term -> row.has(term) && !(term.equals(IM_APPLIES) && Row.saysNone(row.cell(term))));
        if (row.has(MARGINED) && Row.saysNone(row.cell(MARGINED))) {
            if (hasTerms) {
                row.table().warnOnce(row.place(), MARGINED.name(), "the terms of a set without a CSA are not read");
            }
            return false;
        }
        if (row.has(MARGINED) && !hasTerms) {
            row.error(
                    MARGINED,
                    Words.quote(row.cell(MARGINED)) + " says that there is a CSA, but the row has none of its terms");
        }
        return hasTerms;
    }

    private static String columnOf(String field) {
        String name = Row.lastName(field);
        if (field.endsWith(".initialMargin")) {
            return IM_APPLIES.name();
        }
        return field.contains(".initialMargin.")
                ? "im" + Character.toUpperCase(name.charAt(0)) + name.substring(1)
                : name;
    }

    private static Csa.Builder csa(Row row, Job.Builder job) {
        Csa.Builder csa =
                Csa.newBuilder().setMarginPeriodOfRisk(days(row, MARGIN_PERIOD)).setCurrency(otherCurrency(row, job));
        String currency = csa.getCurrency().isEmpty() ? job.getCurrency() : csa.getCurrency();
        row.amount(THRESHOLD, currency, csa::setThreshold);
        row.amount(OWN_THRESHOLD, currency, csa::setOwnThreshold);
        row.amount(TRANSFER, currency, csa::setMinimumTransfer);
        row.amount(OWN_TRANSFER, currency, csa::setOwnMinimumTransfer);
        row.amount(INDEPENDENT_AMOUNT, currency, csa::setIndependentAmount);
        row.amount(BALANCE, currency, csa::setBalance);
        row.choice(DIRECTION, CsaDirection.getDescriptor(), csa::setDirectionValue);
        row.whole(DISPUTES, csa::setDisputes);
        row.number(SPREAD, csa::setCollateralSpread);
        boolean[] applies = {IM_TERMS.stream().anyMatch(row::has)};
        row.truth(IM_APPLIES, given -> applies[0] = given);
        if (applies[0]) {
            InitialMargin.Builder margin = csa.getInitialMarginBuilder().setHorizon(days(row, IM_HORIZON));
            row.number(IM_LEVEL, margin::setLevel);
            row.amount(IM_THRESHOLD, currency, margin::setThreshold);
            row.amount(IM_TODAY, currency, margin::setToday);
        } else if (IM_TERMS.stream().anyMatch(row::has)) {
            row.table()
                    .warnOnce(
                            row.place(),
                            IM_APPLIES.name(),
                            "the terms of an initial margin that does not apply are not read");
        }
        return csa;
    }

    /** Empty for the job's own. An agreement without amounts can do without a currency that the job does not simulate. */
    private static String otherCurrency(Row row, Job.Builder job) {
        String code = row.code(CURRENCY);
        if (Money.fits(code, job.getCurrency())) {
            return "";
        }
        if (job.getModelsList().stream().anyMatch(model -> model.getCurrency().equals(code))
                || AMOUNTS.stream()
                        .anyMatch(amount -> Vocabulary.key(row.cell(amount)).matches(".*[1-9].*"))) {
            return code;
        }
        row.table()
                .warnOnce(
                        row.place(),
                        CURRENCY.name(),
                        "collateral is taken to be held in " + job.getCurrency()
                                + " where the job does not simulate its currency");
        return "";
    }

    /** Desks count such periods in business days, and a tenor counts calendar days. */
    private static String days(Row row, Column column) {
        if (row.cell(column).matches("(?i)\\d{1,3} ?(bd|business days?)?")) {
            row.error(
                    column,
                    Words.quote(row.cell(column))
                            + " is not in calendar days; expected a tenor, such as 14D for 10 business days");
            return "";
        }
        return row.time(column);
    }
}
