package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Layout;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table of counterparties: a row for each step or point of a credit curve or a limit, in any order. */
public final class CounterpartyCsv {
    private static final Column ID = Column.text("id").required();
    private static final Column RECOVERY = Column.rate("recovery");
    private static final Column LOSS = Column.rate("lossGivenDefault");
    private static final Column UNTIL = Column.time("until");
    private static final Column HAZARD_RATE = Column.rate("hazardRate");
    private static final Column AT = Column.time("at");
    private static final Column CDS_SPREAD = Column.rate("cdsSpread");
    private static final Column SURVIVAL = Column.rate("survivalProbability");
    private static final Column LIMIT = Column.amount("limit");
    private static final Column LIMIT_UNTIL = Column.time("limitUntil");
    private static final List<Column> CREDIT = List.of(CDS_SPREAD, HAZARD_RATE, SURVIVAL);
    private static final Layout LAYOUT = new Layout(
            "counterparties",
            Stream.concat(
                            Stream.of(
                                    ID,
                                    RECOVERY,
                                    LOSS,
                                    UNTIL,
                                    HAZARD_RATE,
                                    AT,
                                    CDS_SPREAD,
                                    SURVIVAL,
                                    LIMIT,
                                    LIMIT_UNTIL),
                            CounterpartyTermsCsv.COLUMNS.stream())
                    .toList(),
            new Layout.Wide(ID, CREDIT, CounterpartyCsv::spreadAt, false));

    /** A row, with the points in time of its credit and of its limit. */
    private record Entry(Row row, String id, String time, String limitUntil) {}

    private final JobDraft draft;
    private final Set<String> namedBySets;
    private final Map<String, Integer> defined = new HashMap<>();

    private CounterpartyCsv(JobDraft draft) {
        this.draft = draft;
        namedBySets = draft.job().getNettingSetsList().stream()
                .map(NettingSet::getCounterparty)
                .collect(Collectors.toSet());
        for (int i = 0; i < draft.job().getCounterpartiesCount(); i++) {
            defined.put(draft.job().getCounterparties(i).getId(), i);
        }
    }

    public static void read(TableFile file, JobDraft draft) {
        var byId = new LinkedHashMap<String, List<Entry>>();
        for (Row row : new InputTable(file, LAYOUT, draft).rows()) {
            var entry = new Entry(row, row.text(ID), row.time(timeColumn(row)), row.time(LIMIT_UNTIL));
            byId.computeIfAbsent(KnownNames.folded(entry.id()), id -> new ArrayList<>())
                    .add(entry);
        }
        var reader = new CounterpartyCsv(draft);
        byId.values().forEach(reader::addNamesakes);
        reader.warnOfLookalikes(byId.values());
    }

    /** Rows for "Acme Ltd." that no set names are likely to be missing from the curve of "Acme Ltd". */
    private void warnOfLookalikes(Collection<List<Entry>> parties) {
        var named = new KnownNames(namedBySets.stream());
        var byLetters = new HashMap<String, String>();
        namedBySets.forEach(id -> byLetters.put(Vocabulary.key(id), id));
        for (List<Entry> entries : parties) {
            Entry first = entries.get(0);
            String other = byLetters.get(Vocabulary.key(first.id()));
            if (other != null && !named.has(first.id())) {
                draft.warn(
                        first.row().place(),
                        ID.name(),
                        Words.quote(first.id()) + " has no netting set, and is not read as part of "
                                + Words.quote(other));
            }
        }
    }

    private static Optional<Layout.Label> spreadAt(String heading) {
        return Dates.tenor(heading.replaceAll("(?i)cds|spread", "").strip()).map(tenor -> new Layout.Label(AT, tenor));
    }

    /** A heading such as Tenor serves either kind of curve. */
    private static Column timeColumn(Row row) {
        return row.has(HAZARD_RATE) && (row.has(UNTIL) || row.isUnderOwnName(AT)) ? UNTIL : AT;
    }

    /** Ids that differ only in letter case are one counterparty, unless the job or the rows tell them apart. */
    private void addNamesakes(List<Entry> entries) {
        var bySpelling = new LinkedHashMap<String, List<Entry>>();
        var times = new HashSet<String>();
        boolean overlap = false;
        for (Entry entry : entries) {
            bySpelling.computeIfAbsent(entry.id(), id -> new ArrayList<>()).add(entry);
            overlap |= hasCredit(entry.row()) && !times.add(entry.time());
        }
        List<String> named =
                bySpelling.keySet().stream().filter(namedBySets::contains).toList();
        if (named.size() < 2 && !overlap) {
            add(named.isEmpty() ? entries.get(0).id() : named.get(0), entries);
            return;
        }
        if (named.size() < bySpelling.size() && bySpelling.size() > 1) {
            draft.warn(
                    entries.get(0).row().place(),
                    ID.name(),
                    bySpelling.keySet().stream().map(Words::quote).collect(Collectors.joining(" and "))
                            + " differ only in letter case or spaces, but are read as different counterparties");
        }
        bySpelling.forEach(this::add);
    }

    private void add(String id, List<Entry> entries) {
        // A table without credit curves adds to the counterparties that the job has.
        boolean onlyTerms = entries.stream().allMatch(entry -> hasTerms(entry.row()) && !hasCredit(entry.row()));
        int number = onlyTerms && defined.containsKey(id)
                ? defined.get(id)
                : draft.job().getCounterpartiesCount();
        String path = "counterparties[" + number + "]";
        if (number == draft.job().getCounterpartiesCount()) {
            entries.get(0).row().defines(path);
            draft.job().addCounterpartiesBuilder().setId(id);
        }
        Counterparty.Builder party = draft.job().getCounterpartiesBuilder(number);
        entries.forEach(entry -> setRecovery(entry.row(), party));
        inOrder(entries, Entry::time).forEach(entry -> addCredit(entry, party, path));
        inOrder(entries, Entry::limitUntil).forEach(entry -> addLimit(entry, party, path));
        CounterpartyTermsCsv.read(entries.stream().map(Entry::row).toList(), party, path, draft);
    }

    private static void setRecovery(Row row, Counterparty.Builder party) {
        Column column = row.has(RECOVERY) ? RECOVERY : LOSS;
        row.number(column, value -> {
            double recovery = column.equals(LOSS) && Double.isFinite(value)
                    ? BigDecimal.ONE.subtract(BigDecimal.valueOf(value)).doubleValue()
                    : value;
            if (column.equals(LOSS) && !(value > 0 && value <= 1)) {
                row.error(LOSS, Words.quote(row.cell(LOSS)) + " is out of range; expected a share such as 60%");
            } else if (party.hasRecovery() && party.getRecovery() != recovery) {
                row.error(column, Words.quote(row.cell(column)) + " differs from an earlier row of this id");
            }
            party.setRecovery(recovery);
        });
    }

    private void addCredit(Entry entry, Counterparty.Builder party, String path) {
        Row row = entry.row();
        long given = CREDIT.stream().filter(row::has).count();
        if (given != 1) {
            if (given > 1 || !hasTerms(row)) {
                draft.error(row.place(), "", "give exactly one of hazardRate, cdsSpread and survivalProbability");
            }
            return;
        }
        Column wrongTime = row.has(HAZARD_RATE) ? AT : UNTIL;
        if (row.has(wrongTime) && row.isUnderOwnName(wrongTime)) {
            row.error(wrongTime, "a hazardRate goes with 'until', and a cdsSpread or survivalProbability with 'at'");
        }
        if (row.table().wasWide()) {
            row.table().warnOnce(row.place(), "", "the columns that are headed by tenors were read as CDS spreads");
        }
        if (row.has(HAZARD_RATE)) {
            defines(row, path + ".hazardRates[" + party.getHazardRatesCount() + "]", HAZARD_RATE);
            row.rate(HAZARD_RATE, party.addHazardRatesBuilder().setUntil(entry.time())::setValue);
        } else if (row.has(CDS_SPREAD)) {
            defines(row, path + ".cdsSpreads[" + party.getCdsSpreadsCount() + "]", CDS_SPREAD);
            row.rate(CDS_SPREAD, party.addCdsSpreadsBuilder().setAt(entry.time())::setValue);
        } else {
            defines(row, path + ".survivalProbabilities[" + party.getSurvivalProbabilitiesCount() + "]", SURVIVAL);
            Point.Builder point = party.addSurvivalProbabilitiesBuilder().setAt(entry.time());
            row.number(SURVIVAL, point::setValue);
        }
    }

    /** An export repeats a counterparty's limit on each row of its curve. */
    private void addLimit(Entry entry, Counterparty.Builder party, String path) {
        Row row = entry.row();
        DoubleConsumer add = limit -> {
            int count = party.getLimitsCount();
            if (count == 0 || !party.getLimits(count - 1).getUntil().equals(entry.limitUntil())) {
                row.defines(
                        path + ".limits[" + count + "]",
                        field -> (field.endsWith(".until") ? LIMIT_UNTIL : LIMIT).name());
                party.addLimits(Step.newBuilder().setUntil(entry.limitUntil()).setValue(limit));
            } else if (party.getLimits(count - 1).getValue() != limit) {
                row.error(
                        LIMIT, Words.quote(row.cell(LIMIT)) + " differs from an earlier row; give each its limitUntil");
            }
        };
        row.amount(LIMIT, draft.job().getCurrency(), add);
    }

    private static boolean hasTerms(Row row) {
        return row.has(LIMIT) || CounterpartyTermsCsv.hasAny(row);
    }

    private static boolean hasCredit(Row row) {
        return CREDIT.stream().anyMatch(row::has);
    }

    /** A step without an end comes last. */
    private List<Entry> inOrder(List<Entry> entries, Function<Entry, String> time) {
        return entries.stream()
                .sorted(Comparator.comparing(time.andThen(this::date)))
                .toList();
    }

    private LocalDate date(String time) {
        try {
            return time.contains("-")
                    ? LocalDate.parse(time)
                    : time.isEmpty()
                            ? LocalDate.MAX
                            : LocalDate.parse(draft.job().getValuationDate()).plus(Period.parse("P" + time));
        } catch (DateTimeException e) {
            // The engine reports the valuation date or the tenor.
            return LocalDate.MIN;
        }
    }

    private static void defines(Row row, String path, Column value) {
        row.defines(path, field -> field.endsWith(".value") ? value.name() : Row.lastName(field));
    }
}
