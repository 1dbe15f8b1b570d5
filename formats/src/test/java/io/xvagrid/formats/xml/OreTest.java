package io.xvagrid.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.formats.Drafts;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Roll;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OreTest {
    private Drafts files;
    private Samples samples;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
        samples = new Samples(files);
    }

    private static String portfolio(String... edits) {
        return Samples.edited("portfolio.xml", edits);
    }

    @Test
    void eachTypeMeansWhatItsYamlDoes() {
        assertThat(samples.trades(portfolio()))
                .containsExactly(samples.trade("""
                        id: AMORTISING, nettingSet: DELTA-ISDA, swap: {start: 2026-09-15, end: 2034-09-15, legs: [
                          {side: pay, fixedRate: 0.027, frequency: 1Y, dayCount: 30/360, currency: EUR, calendar: EUTA,
                           businessDayConvention: unadjusted, paymentConvention: modifiedFollowing,
                           notionals: [{until: 2030-09-15, value: 2e7}, {value: 1.2e7}]},
                          {side: receive, index: EUR-EURIBOR-6M, frequency: 6M, dayCount: ACT/360, currency: EUR,
                           calendar: EUTA, notionals: [{until: 2030-09-15, value: 2e7}, {value: 1.2e7}]}]}"""), samples.trade("""
                        id: SOLD-RECEIVER, nettingSet: DELTA-ISDA, swaption: {position: short, settlement: cashParYield,
                          exerciseStyle: european, exerciseDates: [2028-09-13],
                          premium: {date: 2026-07-02, amount: 90000, currency: EUR},
                          swap: {start: 2028-09-15, end: 2033-09-15, legs: [
                            {side: receive, fixedRate: 0.026, frequency: 1Y, dayCount: 30E/360, currency: EUR,
                             calendar: EUTA, notional: 5e6},
                            {side: pay, index: EUR-EURIBOR-6M, frequency: 6M, dayCount: ACT/360, currency: EUR,
                             calendar: EUTA, notional: 5e6}]}}"""), samples.trade("""
                        id: COLLAR, nettingSet: DELTA-ISDA, capFloor: {position: long, start: 2026-10-01,
                          end: 2031-09-15, notional: 8e6, index: EUR-EURIBOR-6M, frequency: 6M, dayCount: ACT/360,
                          calendar: EUTA, cap: 0.035, floors: [{until: 2027-03-15, value: 0.01}, {value: 0.015}]}"""), samples.trade("""
                        id: FRA, nettingSet: DELTA-ISDA, fra: {position: short, start: 2027-03-15, end: 2027-09-15,
                          notional: 2.5e7, index: EUR-EURIBOR-6M, fixedRate: 0.023}"""));
    }

    @Test
    void anFxForwardReceivesWhatIsBought() {
        String data =
                "<FxForwardData><ValueDate>2027-03-01</ValueDate><BoughtCurrency>USD</BoughtCurrency><BoughtAmount>11</BoughtAmount>"
                        + "<SoldCurrency>EUR</SoldCurrency><SoldAmount>10</SoldAmount></FxForwardData>";
        assertThat(samples.trades(
                        portfolio(">ForwardRateAgreement<", ">FxForward<", "<ForwardRateAgreementData>.*Data>", data)))
                .contains(samples.trade("""
                        id: FRA, nettingSet: DELTA-ISDA, fxForward: {date: 2027-03-01,
                          receive: {currency: USD, amount: 11}, pay: {currency: EUR, amount: 10}}"""));
    }

    @Test
    void schedulesKeepTheirStubsAndMonthEnds() {
        Leg forward = firstLeg("2034-09-15", "2034-12-01", "Backward", "Forward");
        assertThat(forward.getRoll()).isEqualTo(Roll.ROLL_FORWARD);
        Leg longStub = firstLeg("2026-09-15", "2026-08-03", "<Rule>", "<FirstDate>2027-09-15</FirstDate><Rule>");
        assertThat(longStub.getFirstRegularDate()).isEqualTo("2027-09-15");
        Leg monthEnds = firstLeg(
                "2026-09-15",
                "2026-09-30",
                "2034-09-15",
                "2034-09-30",
                "1Y",
                "3M",
                "<Rule>",
                "<EndOfMonth>Y</EndOfMonth><Rule>");
        assertThat(monthEnds.getEndOfMonth()).isTrue();
        Leg listed = firstLeg(
                "<Rules>.*?</Rules>", "<Dates><Dates><Date>2026-09-15</Date><Date>2029-02-01</Date></Dates></Dates>");
        assertThat(listed.getFrequency()).isEqualTo("term");
    }

    private Leg firstLeg(String... edits) {
        return samples.trades(portfolio(edits)).get(0).getSwap().getLegs(0);
    }

    @Test
    void aNoticePeriodMovesTheDecision() {
        String notice = "<NoticePeriod>3D</NoticePeriod><NoticeCalendar>TARGET</NoticeCalendar><Style>";
        assertThat(samples.trades(portfolio("<Style>", notice))
                        .get(1)
                        .getSwaption()
                        .getExerciseDatesList())
                .containsExactly("2028-09-08");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >Swap< | >EquitySwap< | 4: trade 'AMORTISING': <TradeType> 'EquitySwap' is not supported
            </Index> | </Index><IsInArrears>true</IsInArrears> | <IsInArrears> asks for a term rate set in arrears
            </Index> | </Index><Caps><Cap>0.04</Cap></Caps> | <Caps> in <FloatingLegData> is not supported
            </Notionals> | </Notionals><Amortizations><Type>Annuity</Type></Amortizations> | <Amortizations> in <LegData>
            </Notionals> | <Exchanges><NotionalFinalExchange>Y</NotionalFinalExchange></Exchanges></Notionals> | only some of the exchanges
            2034-09-15 | 2034-02-28 | <DayCounter> is the US 30/360 in ORE
            >30/360< | >BUS/252< | <DayCounter> 'BUS/252' is not supported
            <Rule> | <TermConvention>Preceding</TermConvention><Rule>Forward</Rule><Rule> | <Rule> appears more than once
            <Payer> | <PaymentCalendar>JP</PaymentCalendar><Payer> | asks for a payment on 2029-09-18
            </Envelope> | </Envelope><TradeActions><Type>Break</Type></TradeActions> | <TradeActions> in <Trade>
            """)
    void whatCannotBeValuedIsRefusedOrListed(String pattern, String replacement, String message) {
        String xml = portfolio(pattern, replacement);
        assertThat(samples.errors(xml))
                .singleElement()
                .asString()
                .contains(message, "trade 'AMORTISING'", "--skip-unsupported");

        var skipping = new Samples(new Drafts(files.directory(), new ReadOptions(null, null, null, true, null)));
        assertThat(skipping.trades(xml)).hasSize(3);
        assertThat(skipping.read(xml).job().getSkippedTradesList())
                .singleElement()
                .satisfies(skipped -> {
                    assertThat(skipped.getId()).isEqualTo("AMORTISING");
                    assertThat(skipped.getSource()).matches("in.txt:\\d+");
                });
    }

    @Test
    void aMistakeIsAnErrorEvenWhenSkipping() {
        var skipping = new Samples(new Drafts(files.directory(), new ReadOptions(null, null, null, true, null)));
        assertThat(skipping.errors(portfolio("0.027", "2,7", "20270315", "20270231")))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .endsWith("trade 'AMORTISING': <Rate> '2,7' is not a number such as 0.03"),
                        second -> assertThat(second)
                                .endsWith("trade 'FRA': <StartDate> '20270231' is not a day of the calendar"));
    }

    @Test
    void aNettingFileGivesTheCsaAndThePortfolioTheCounterparty() {
        JobDraft draft = withNetting(Samples.edited("netting.xml", ">Bilateral<", ">CallOnly<"));
        assertThat(draft.errors()).isEmpty();
        assertThat(draft.warnings()).isEmpty();
        assertThat(draft.job().getNettingSetsList())
                .isEqualTo(files.job("""
                nettingSets: [{id: DELTA-ISDA, counterparty: DELTA-BANK, csa: {threshold: 250000, ownThreshold: 500000,
                  minimumTransfer: 10000, ownMinimumTransfer: 20000, marginPeriodOfRisk: 14D, direction: receiveOnly}}]""").job().getNettingSetsList());
    }

    @Test
    void noTermOfACsaIsDroppedSilently() {
        JobDraft inDollars = withNetting(Samples.edited("netting.xml", ">EUR<", ">USD<"));
        assertThat(inDollars.job().getNettingSets(0).getCsa().getCurrency()).isEqualTo("USD");
        JobDraft margined = withNetting(
                Samples.edited("netting.xml", "<Bilateral>", "<ApplyInitialMargin>Y</ApplyInitialMargin><Bilateral>"));
        assertThat(files.lines(margined.warnings()))
                .singleElement()
                .asString()
                .contains("<ApplyInitialMargin> is not applied");
        JobDraft misnamed = withNetting(Samples.edited("netting.xml", "DELTA-ISDA", "DELTA-ISAD"));
        assertThat(files.lines(misnamed.warnings()))
                .hasSize(2)
                .anyMatch(line -> line.endsWith("have no collateral: 'DELTA-ISDA'"));
    }

    private JobDraft withNetting(String xml) {
        files.write("netting.xml", xml.getBytes(UTF_8));
        return files.jobWith(Samples.PARTIES + "\nnettingSetFiles: [netting.xml]", "tradeFiles", portfolio());
    }

    @Test
    void entitiesAndDeepNestingAreRefused() {
        Path other = files.write("other.txt", "not to be read".getBytes(UTF_8));
        String entity = "<!DOCTYPE Portfolio [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><Portfolio>&x;</Portfolio>";
        assertThat(samples.errors(entity)).singleElement().asString().startsWith("in.txt:1: a DOCTYPE is not allowed");
        assertThat(samples.errors("<Portfolio>" + "<a>".repeat(100_000)))
                .containsExactly("in.txt:1: the nesting is over the limit of 64 levels");
    }
}
