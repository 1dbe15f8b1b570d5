package io.xvagrid.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.SwaptionVol;
import io.xvagrid.v1.Trade;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables in the words, units and shapes in which desks export them. */
class DeskFilesTest {
    private static final String HEADER =
            "id,nettingSet,type,direction,notional,start,end,rate,index,fixedFrequency,fixedDayCount";
    private static final String SWAP = "T1,N,swap,payer,10000000,2026-07-02,10Y,0.0275,EUR-EURIBOR-6M,1Y,ACT/360";

    private Drafts drafts;

    @BeforeEach
    void inADirectory(@TempDir Path directory) {
        drafts = new Drafts(directory);
    }

    private List<Trade> trades(JobDraft draft) {
        assertThat(drafts.errors(draft)).isEmpty();
        return draft.job().getTradesList();
    }

    private List<Trade> plain() {
        return trades(drafts.trades(HEADER + "\n" + SWAP));
    }

    @Test
    void aSystemsHeadingsAndWordsGiveTheSameTrade() {
        JobDraft draft = drafts.trades("""
                Trade ID;Netting Agreement;Product;Pay/Rec;Notional (mm);Ccy;Effective Date;Maturity;Fixed Rate bp;Float Index;Fixed Freq;Fixed DCC
                T1;N;IRS;Pay;10;eur;2 Jul 2026;10Y;275;EUR006M;Annual;Actual/360""");
        assertThat(trades(draft)).isEqualTo(plain());
        assertThat(draft.warnings()).isEmpty();
    }

    @Test
    void aHundredThousandWithAPointIsNotTakenForABookPerUnit() {
        assertThat(drafts.lines(drafts.trades(HEADER + "\n" + SWAP.replace("10000000", "100.000"))
                        .warnings()))
                .singleElement()
                .asString()
                .startsWith("in.txt:2: notional: '100.000' is read as 100;");
    }

    @Test
    void aJobMapsItsOwnHeadings() {
        JobDraft draft = drafts.jobWith(
                "headings: [{heading: Satz, column: rate (%)}, {heading: Barrier, column: ignore}]",
                "tradeFiles", HEADER.replace("rate", "Satz") + ",Barrier\n" + SWAP.replace("0.0275", "2.75") + ",5");
        assertThat(trades(draft)).isEqualTo(plain());
        assertThat(draft.job().getHeadingsCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "Amortising, yes, amortising",
        "Ccy, USD, contradicts",
        "Status, Cancelled, not live",
        "Break Date, 2030-01-01, right to end"
    })
    void aColumnThatChangesATradeIsNotPassedOver(String heading, String cell, String cause) {
        assertThat(drafts.errors(drafts.trades(HEADER + "," + heading + "\n" + SWAP + "," + cell)))
                .singleElement()
                .asString()
                .contains("in.txt:2", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "EURIBOR6M, EUR-EURIBOR-6M",
        "3M Euribor, EUR-EURIBOR-3M",
        "EUR012M, EUR-EURIBOR-12M",
        "\u20acSTR, EUR-ESTR",
        "SOFR, USD-SOFR",
        "SOFR 3M,",
        "EURIBOR,"
    })
    void anIndexIsKnownByItsUsualSpellingsAndNotGuessed(String spelling, String index) {
        assertThat(MarketWords.index(spelling).orElse(null)).isEqualTo(index);
    }

    @Test
    void aJobTakesLowerCaseCurrenciesAndSpeltDates() {
        JobDraft draft = drafts.job("{currency: eur, valuationDate: 30 Jun 2026}");
        assertThat(List.of(draft.job().getCurrency(), draft.job().getValuationDate()))
                .containsExactly("EUR", "2026-06-30");
    }

    @Test
    void aMatrixHasExpiriesDownAndTenorsAcross() {
        JobDraft draft = drafts.jobWith(
                "market: {swaptionVols: [{currency: EUR, type: normal}]}",
                "volatilityFiles",
                "Normal vols (bp)\n,2Y,5Y\n1Y,80,79\n10Y,,75");
        assertThat(draft.job().getMarket().getSwaptionVols(0).getQuotesList())
                .extracting(SwaptionVol::getExpiry, SwaptionVol::getTenor, SwaptionVol::getValue)
                .containsExactly(tuple("1Y", "2Y", 0.008), tuple("1Y", "5Y", 0.0079), tuple("10Y", "5Y", 0.0075));
    }

    @Test
    void aPublishedHistoryIsInPercentAndHasHolidays() {
        JobDraft draft =
                drafts.jobWith("", "fixingFiles", "observation_date,SOFR,EFFR\n2026-05-22,4.26,4.33\n2026-05-25,.,ND");
        assertThat(draft.job().getMarket().getFixingsList())
                .extracting(Fixing::getIndex, Fixing::getValue)
                .containsExactly(tuple("USD-SOFR", 0.0426), tuple("USD-FED-FUND", 0.0433));
        assertThat(drafts.lines(draft.warnings())).singleElement().asString().contains("read in percent");
    }

    @Test
    void creditAndLimitsArePutInOrderOfTime() {
        JobDraft draft = drafts.jobWith("valuationDate: 2026-06-30", "counterpartyFiles", """
                Counterparty,Recovery %,Tenor,Spread (bp),PFE Limit,Limit Tenor
                ACME,40,10Y,200,5m,
                Acme,40,1Y,40,20m,2Y""");
        assertThat(drafts.errors(draft)).isEmpty();
        assertThat(draft.job().getCounterparties(0).getCdsSpreadsList())
                .extracting(Point::getAt, Point::getValue)
                .containsExactly(tuple("1Y", 0.004), tuple("10Y", 0.02));
        assertThat(draft.job().getCounterparties(0).getLimitsList())
                .extracting(Step::getUntil, Step::getValue)
                .containsExactly(tuple("2Y", 2e7), tuple("", 5e6));
    }

    @Test
    void aNameIsOneWhateverItsSpacesAndALookalikeIsWarnedOf() {
        JobDraft draft = drafts.jobWith(
                "nettingSets: [{id: N, counterparty: Acme Ltd}]",
                "counterpartyFiles",
                "id,recovery,at,cdsSpread\nAcme Ltd,0.4,1Y,0.01\nACME\u00a0Ltd,0.4,5Y,0.02\nAcme Ltd.,0.4,10Y,0.03");
        assertThat(draft.job().getCounterparties(0).getCdsSpreadsCount()).isEqualTo(2);
        assertThat(drafts.lines(draft.warnings()))
                .singleElement()
                .asString()
                .startsWith("in.txt:4: id: 'Acme Ltd.' has no netting set");
    }

    @Test
    void oneWrongColumnIsOneMessageWithACount() {
        String rows = IntStream.range(0, 5000)
                .mapToObj(i -> SWAP.replace("T1", "T" + i).replace("payer", "x" + i))
                .collect(Collectors.joining("\n"));
        List<Problem> errors = drafts.trades(HEADER + "\n" + rows + "\n" + SWAP.replace("0.0275", "?"))
                .errors();
        List<String> lines = drafts.lines(RepeatedProblems.folded(errors));
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0))
                .startsWith("in.txt:2: direction: 'x0'")
                .contains("5,000 like this, up to line 5001", "'x1'");
        assertThat(lines.get(1)).startsWith("in.txt:5002: rate");
    }

    @Test
    void aWorkbookIsReadByItsCellsTypesAndItsSheetsName() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var book = new Workbook(bytes, "test", null)) {
            book.newWorksheet("Notes").value(0, 0, "Exported on Monday");
            swapSheet(book.newWorksheet("Live"), "T1");
            swapSheet(book.newWorksheet("Proposed"), "T2");
        }
        drafts.write("book.xlsx", bytes.toByteArray());

        JobDraft unnamed = drafts.job("tradeFiles: [book.xlsx]");
        assertThat(trades(unnamed)).isEqualTo(plain());
        assertThat(drafts.lines(unnamed.warnings())).singleElement().asString().contains("not 'Proposed'");
        assertThat(trades(drafts.job("tradeFiles: [book.xlsx#proposed]")))
                .extracting(Trade::getId)
                .containsExactly("T2");
        assertThat(drafts.errors(drafts.job("tradeFiles: [book.xlsx#Life]")))
                .singleElement()
                .asString()
                .contains("no sheet 'Life'", "Live");
    }

    private static void swapSheet(Worksheet sheet, String id) {
        String[] headings = HEADER.split(",", -1);
        String[] cells = SWAP.replace("T1", id).split(",", -1);
        for (int i = 0; i < headings.length; i++) {
            sheet.value(2, i, headings[i]);
            sheet.value(3, i, cells[i]);
        }
        sheet.value(3, 4, 1e7);
        sheet.value(3, 5, LocalDate.of(2026, 7, 2));
        sheet.style(3, 5).format("dd/mm/yy").set();
        sheet.value(3, 7, 0.0275);
        sheet.style(3, 7).format("0.0%").set();
    }

    @Test
    void filesPastTheLimitAreRefusedUnread() throws IOException {
        try (var sparse =
                new RandomAccessFile(drafts.directory().resolve("big.csv").toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i <= 256; i++) {
                zip.write(megabyte);
            }
        }
        drafts.write("big.xlsx", bytes.toByteArray());

        assertThat(drafts.errors(drafts.job("tradeFiles: [big.csv, big.xlsx]")))
                .hasSize(2)
                .allMatch(error -> error.contains("over the limit of 256 MB"));
    }
}
