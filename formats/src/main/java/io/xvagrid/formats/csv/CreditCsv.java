package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads CSVs of counterparties, and of netting sets with their CSAs. */
public final class CreditCsv {
    private static final Column ID = Column.text("id").required();

    private static final Column RECOVERY = Column.number("recovery");
    private static final Column UNTIL = Column.time("until");
    private static final Column HAZARD_RATE = Column.number("hazardRate");
    private static final Column AT = Column.time("at");
    private static final Column CDS_SPREAD = Column.number("cdsSpread");
    private static final Column SURVIVAL = Column.number("survivalProbability");

    private static final Column COUNTERPARTY = Column.text("counterparty").required();
    private static final Column NETTING = Column.text("netting");
    private static final Column THRESHOLD = Column.number("threshold");
    private static final Column OWN_THRESHOLD = Column.number("ownThreshold");
    private static final Column TRANSFER = Column.number("minimumTransfer");
    private static final Column OWN_TRANSFER = Column.number("ownMinimumTransfer");
    private static final Column MARGIN_PERIOD = Column.time("marginPeriodOfRisk");
    private static final Column INDEPENDENT_AMOUNT = Column.number("independentAmount");
    private static final Column BALANCE = Column.number("balance");
    private static final Column DIRECTION = Column.text("direction");
    private static final Column DISPUTES = Column.number("disputes");
    private static final List<Column> CSA = List.of(
            THRESHOLD,
            OWN_THRESHOLD,
            TRANSFER,
            OWN_TRANSFER,
            MARGIN_PERIOD,
            INDEPENDENT_AMOUNT,
            BALANCE,
            DIRECTION,
            DISPUTES);

    private CreditCsv() {}

    /** A row for each step or point of a counterparty's credit curve. */
    public static void readCounterparties(TextFile file, JobDraft draft) {
        Map<String, Integer> numbers = new HashMap<>();
        List<Column> columns = List.of(ID, RECOVERY, UNTIL, HAZARD_RATE, AT, CDS_SPREAD, SURVIVAL);
        for (Row row : new CsvTable(file, columns, draft).rows()) {
            int number = numbers.computeIfAbsent(row.text(ID), id -> {
                row.defines("counterparties[" + draft.job().getCounterpartiesCount() + "]");
                return draft.job()
                                .addCounterparties(Counterparty.newBuilder().setId(id))
                                .getCounterpartiesCount()
                        - 1;
            });
            Counterparty.Builder party = draft.job().getCounterpartiesBuilder(number);
            row.number(RECOVERY, recovery -> {
                if (party.hasRecovery() && party.getRecovery() != recovery) {
                    row.error(RECOVERY, Words.quote(row.cell(RECOVERY)) + " differs from an earlier row of this id");
                }
                party.setRecovery(recovery);
            });
            addCredit(row, party, "counterparties[" + number + "].");
        }
    }

    private static void addCredit(Row row, Counterparty.Builder party, String path) {
        if (Stream.of(HAZARD_RATE, CDS_SPREAD, SURVIVAL).filter(row::has).count() != 1) {
            row.table()
                    .draft()
                    .error(row.place(), "", "give exactly one of hazardRate, cdsSpread and survivalProbability");
            return;
        }
        Column wrongTime = row.has(HAZARD_RATE) ? AT : UNTIL;
        if (row.has(wrongTime)) {
            row.error(wrongTime, "a hazardRate goes with 'until', and a cdsSpread or survivalProbability with 'at'");
        }
        if (row.has(HAZARD_RATE)) {
            defines(row, path + "hazardRates[" + party.getHazardRatesCount() + "]", HAZARD_RATE);
            Step.Builder step = party.addHazardRatesBuilder().setUntil(row.time(UNTIL));
            row.rate(HAZARD_RATE, step::setValue);
        } else if (row.has(CDS_SPREAD)) {
            defines(row, path + "cdsSpreads[" + party.getCdsSpreadsCount() + "]", CDS_SPREAD);
            Point.Builder point = party.addCdsSpreadsBuilder().setAt(row.time(AT));
            row.rate(CDS_SPREAD, point::setValue);
        } else {
            defines(row, path + "survivalProbabilities[" + party.getSurvivalProbabilitiesCount() + "]", SURVIVAL);
            Point.Builder point = party.addSurvivalProbabilitiesBuilder().setAt(row.time(AT));
            row.number(SURVIVAL, point::setValue);
        }
    }

    private static void defines(Row row, String path, Column value) {
        row.defines(path, field -> field.endsWith(".value") ? value.name() : Row.lastName(field));
    }

    /** A row for each netting set, which has a CSA if any of the CSA's cells is filled. */
    public static void readNettingSets(TextFile file, JobDraft draft) {
        var counterparties =
                new KnownNames(draft.job().getCounterpartiesList().stream().map(Counterparty::getId));
        List<Column> columns = Stream.concat(Stream.of(ID, COUNTERPARTY, NETTING), CSA.stream())
                .toList();
        for (Row row : new CsvTable(file, columns, draft).rows()) {
            row.defines("nettingSets[" + draft.job().getNettingSetsCount() + "]");
            NettingSet.Builder set = NettingSet.newBuilder()
                    .setId(row.text(ID))
                    .setCounterparty(counterparties.spell(row.text(COUNTERPARTY)));
            row.truth(NETTING, set::setNetting);
            if (CSA.stream().anyMatch(row::has)) {
                Csa.Builder csa = set.getCsaBuilder().setMarginPeriodOfRisk(row.time(MARGIN_PERIOD));
                row.number(THRESHOLD, csa::setThreshold);
                row.number(OWN_THRESHOLD, csa::setOwnThreshold);
                row.number(TRANSFER, csa::setMinimumTransfer);
                row.number(OWN_TRANSFER, csa::setOwnMinimumTransfer);
                row.number(INDEPENDENT_AMOUNT, csa::setIndependentAmount);
                row.number(BALANCE, csa::setBalance);
                row.choice(DIRECTION, CsaDirection.getDescriptor(), csa::setDirectionValue);
                row.whole(DISPUTES, csa::setDisputes);
            }
            draft.job().addNettingSets(set);
        }
    }
}
