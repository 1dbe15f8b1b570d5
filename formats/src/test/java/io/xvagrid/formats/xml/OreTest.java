package io.xvagrid.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.xvagrid.formats.Drafts;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.yaml.MessageYaml;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Roll;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    @Test
    void irregularDatesBecomeALegEachWhoseExchangesNetToTheAmortisation() {
        String dates = Stream.of("2026-09-15", "2027-02-01", "2030-10-01", "2031-01-06", "2033-01-03")
                .collect(Collectors.joining("</Date><Date>", "<Dates><Dates><Date>", "</Date></Dates></Dates>"));
        String flags = "<Exchanges><NotionalInitialExchange>N</NotionalInitialExchange>"
                + "<NotionalAmortizingExchange>Y</NotionalAmortizingExchange></Exchanges></Notionals>";
        List<Leg> legs = samples.trades(portfolio("<Rules>.*?</Rules>", dates, "</Notionals>", flags))
                .get(0)
                .getSwap()
                .getLegsList();
        assertThat(legs.subList(0, 4)).extracting(Leg::getNotional).containsExactly(2e7, 2e7, 1.2e7, 1.2e7);
        assertThat(legs.subList(0, 4))
                .extracting(Leg::getNotionalExchangesCount)
                .containsExactly(2, 3, 3, 3);
    }

    @Test
    void aCalendarThatIsNotBuiltInKeepsItsName() {
        assertThat(firstLeg(">TARGET<", ">SG, US<").getCalendar()).isEqualTo("SG+US-SETTLEMENT");
    }

    @Test
    void aTradesOwnFixingIsItsPeriodsAgreedRate() {
        String fixings = "</Index><HistoricalFixings><Fixing fixingDate='2027-03-11'>0.05</Fixing></HistoricalFixings>";
        Swap swap = samples.trades(portfolio("</Index>", fixings)).get(0).getSwap();
        assertThat(swap.getLegsList())
                .extracting(Leg::getStart, leg -> leg.getFirstPeriod().getRate())
                .containsExactly(tuple("", 0.0), tuple("2026-09-15", 0.0), tuple("2027-03-15", 0.05));
    }

    @Test
    void overnightFixingsJoinTheJobsMarketAlsoThroughAConversion() {
        String fixings =
                ">EUR-ESTER</Index><HistoricalFixings><Fixing fixingDate='2026-06-01'>0.02</Fixing></HistoricalFixings>";
        Job book = samples.read(portfolio(">EUR-EURIBOR-6M</Index>", fixings))
                .job()
                .clearCurrency()
                .clearCounterparties()
                .build();
        files.write("book.yaml", MessageYaml.of(book).getBytes(UTF_8));
        JobDraft draft = files.job("market: {fxRates: [{pair: EUR/USD, value: 1.1}]}\ntradeFiles: [book.yaml]");
        assertThat(files.errors(draft)).isEmpty();
        assertThat(draft.job().getMarket().getFxRatesCount()).isOne();
        assertThat(draft.job().getMarket().getFixingsList())
                .extracting(Fixing::getIndex, Fixing::getValue)
                .containsExactly(tuple("EUR-ESTR", 0.02));
    }

    @Test
    void aNakedCapIsLongForItsReceiverAndASwapRateNamesItsIndex() {
        String cms =
                "<CMSSpreadLegData><Index1>EUR-CMS-10Y</Index1><Index2>EUR-CMS-2Y</Index2><IsInArrears>Y</IsInArrears>"
                        + "<Caps><Cap>0.01</Cap></Caps><NakedOption>Y</NakedOption></CMSSpreadLegData>";
        Leg leg = samples.trades(portfolio(">Floating<", ">CMSSpread<", "<FloatingLegData>.*?</FloatingLegData>", cms))
                .get(0)
                .getSwap()
                .getLegs(1);
        assertThat(leg).isEqualTo(samples.trade("""
                swap: {legs: [{side: pay, optionsOnly: true, cap: 0.01, index: EUR-EURIBOR-6M, cms: {tenor: 10Y, less: 2Y},
                  inArrears: true, frequency: 6M, dayCount: ACT/360, currency: EUR, calendar: EUTA,
                  notionals: [{until: 2030-09-15, value: 2e7}, {value: 1.2e7}]}]}""").getSwap().getLegs(0));
    }

    @Test
    void aCallableSwapsPremiumIsAPaymentBesideIt() {
        String option =
                "<CallableSwapData><OptionData><LongShort>Short</LongShort><Style>European</Style><ExerciseDates>"
                        + "<ExerciseDate>2028-09-13</ExerciseDate></ExerciseDates><PremiumAmount>7</PremiumAmount>"
                        + "<PremiumCurrency>EUR</PremiumCurrency><PremiumPayDate>2026-09-15</PremiumPayDate></OptionData>";
        List<Trade> trades = samples.trades(
                portfolio(">Swap<", ">CallableSwap<", "<SwapData>", option, "</SwapData>", "</CallableSwapData>"));
        assertThat(trades.get(0).getSwap().getCancellation().getPosition()).isEqualTo(Position.POSITION_SHORT);
        assertThat(trades.get(1))
                .isEqualTo(
                        samples.trade(
                                "id: AMORTISING/payments, nettingSet: DELTA-ISDA, cashflows: {flows: [{date: 2026-09-15, currency: EUR, amount: 7}]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FxOption | <BoughtCurrency>EUR</BoughtCurrency><BoughtAmount>10</BoughtAmount><SoldCurrency>USD</SoldCurrency><SoldAmount>11</SoldAmount> \
            | fxOption: {%s, settlement: cash, settlementCurrency: USD, receive: {currency: USD, amount: 11}, pay: {currency: EUR, amount: 10}}
            FxDigitalOption | <Strike>1.1</Strike><PayoffAmount>5</PayoffAmount><ForeignCurrency>EUR</ForeignCurrency><DomesticCurrency>USD</DomesticCurrency> \
            | fxDigital: {%s, pair: EUR/USD, below: 1.1, payout: {currency: USD, amount: 5}}
            """)
    void anFxPutGainsAsTheFirstCurrencyFalls(String type, String terms, String expected) {
        String data = """
                <%1$sData><OptionData><LongShort>Short</LongShort><OptionType>Put</OptionType><Style>European</Style>
                <Settlement>Cash</Settlement><ExerciseDates><ExerciseDate>2027-03-05</ExerciseDate></ExerciseDates>
                <PaymentData><Rules><Lag>2</Lag><Calendar>TARGET</Calendar></Rules></PaymentData></OptionData>%2$s</%1$sData>""".formatted(type, terms);
        assertThat(samples.trades(portfolio(
                        ">ForwardRateAgreement<", ">" + type + "<", "<ForwardRateAgreementData>.*Data>", data)))
                .contains(samples.trade("id: FRA, nettingSet: DELTA-ISDA, "
                        + expected.formatted("position: short, expiry: 2027-03-05, date: 2027-03-09")));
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
            </Index> | </Index><FixingSchedule><Tenor>1M</Tenor></FixingSchedule> | <FixingSchedule> in <FloatingLegData>
            </Notionals> | </Notionals><Amortizations><Type>Annuity</Type></Amortizations> | <Type> in <Amortizations>
            >30/360< | >Year< | <DayCounter> 'Year' is not supported
            <Rule> | <TermConvention>Preceding</TermConvention><Rule>Forward</Rule><Rule> | <Rule> appears more than once
            >EUR-EURIBOR-6M< | >USD-LIBOR-6M< | quanto payments in 'EUR'
            <DayCounter>.*?</DayCounter> | <Unknown/> | needs <DayCounter>
            </Envelope> | <AdditionalFields><security_spread>S</security_spread></AdditionalFields></Envelope> | <security_spread>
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
