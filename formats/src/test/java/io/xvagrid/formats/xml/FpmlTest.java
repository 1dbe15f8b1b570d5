package io.xvagrid.formats.xml;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.formats.Drafts;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.FxReset;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FpmlTest {
    private static final String LEGS = """
            start: 2026-08-20, end: 2036-10-20, legs: [
              {side: %s, fixedRate: 0.029, frequency: 1Y, dayCount: 30/360, notional: 1.5e7, currency: EUR,
               calendar: EUTA, firstRegularDate: 2027-10-20},
              {side: %s, index: EUR-EURIBOR-6M, spread: 0.001, frequency: 6M, dayCount: ACT/360, notional: 1.5e7,
               currency: EUR, calendar: EUTA, fixingDays: 2}]""";
    private static final String OURS = "id: RECEIVER-10Y, nettingSet: ELM-UTILITIES, ";
    private static final String FOLLOWING =
            "<dateAdjustments><businessDayConvention>FOLLOWING</businessDayConvention><businessCentersReference href='target'/></dateAdjustments>";
    private static final String THEY_BUY = "<buyerPartyReference href='them'/><sellerPartyReference href='us'/>";
    private static final String BERMUDAN =
            "<bermudaExercise><bermudaExerciseDates><adjustableDates><unadjustedDate>2027-10-16</unadjustedDate>"
                    + "<unadjustedDate>2028-10-18</unadjustedDate>" + FOLLOWING
                    + "</adjustableDates></bermudaExerciseDates></bermudaExercise>";

    private Drafts files;
    private Samples samples;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
        samples = new Samples(files);
    }

    private static String confirmation(String... edits) {
        return Samples.edited("confirmation.xml", edits);
    }

    @Test
    void aSwapIsSeenFromOurSide() {
        assertThat(samples.trades(confirmation()))
                .containsExactly(samples.trade(OURS + "swap: {" + LEGS.formatted("receive", "pay") + "}"));

        var other =
                new Samples(new Drafts(files.directory(), new ReadOptions(null, null, null, false, "ELM-UTILITIES")));
        assertThat(other.trades(confirmation()))
                .containsExactly(samples.trade(
                        "id: E-7731, nettingSet: OUR-BANK, swap: {" + LEGS.formatted("pay", "receive") + "}"));
    }

    @Test
    void ourSideAndTheNettingSetAreNeverGuessed() {
        assertThat(files.errors(files.trades(confirmation())))
                .singleElement()
                .asString()
                .endsWith("give --party with one of 'OUR-BANK', 'ELM-UTILITIES'");
        String twoSets = Samples.PARTIES
                + "\nnettingSets: [{id: A, counterparty: ELM-UTILITIES}, {id: B, counterparty: ELM-UTILITIES}]";
        assertThat(files.errors(files.jobWith(twoSets, "tradeFiles", confirmation())))
                .singleElement()
                .asString()
                .contains("has several (A, B)");
    }

    @Test
    void oneIdForTwoCalendarsIsRefused() {
        String other = "<businessCenters id='target'><businessCenter>GBLO</businessCenter></businessCenters>";
        assertThat(samples.errors(confirmation("<businessCentersReference href=\"target\"/>", other)))
                .singleElement()
                .asString()
                .contains("repeats the id 'target'");
    }

    @Test
    void aSoldSwaptionHasItsHoldersLegsAndAdjustedDates() {
        String premium =
                "<premium><payerPartyReference href='them'/><receiverPartyReference href='us'/><paymentAmount><currency>EUR</currency>"
                        + "<amount>5000</amount></paymentAmount><paymentDate><unadjustedDate>2026-07-04</unadjustedDate>"
                        + FOLLOWING + "</paymentDate></premium>";
        assertThat(samples.trades(confirmation(
                        "<swap>.*</swap>", "<swaption>" + THEY_BUY + premium + BERMUDAN + "$0</swaption>")))
                .containsExactly(samples.trade(
                        OURS + "swaption: {position: short, settlement: physical, exerciseStyle: bermudan, "
                                + "exerciseDates: [2027-10-18, 2028-10-18], premium: {date: 2026-07-06, amount: 5000, currency: EUR}, swap: {"
                                + LEGS.formatted("pay", "receive") + "}}"));
    }

    @Test
    void cashMustBePaidWhenTheSwapWouldStart() {
        String cash =
                "<cashSettlement><cashSettlementPaymentDate><relativeDate><periodMultiplier>%d</periodMultiplier><period>D</period>"
                        + "<dayType>Business</dayType><businessDayConvention>NONE</businessDayConvention><businessCentersReference href='target'/>"
                        + "</relativeDate></cashSettlementPaymentDate><parYieldCurveUnadjustedMethod><quotationRateType>Mid</quotationRateType>"
                        + "</parYieldCurveUnadjustedMethod></cashSettlement>";
        IntFunction<String> paidAfter = days -> confirmation(
                "<swap>.*</swap>", "<swaption>" + THEY_BUY + BERMUDAN + cash.formatted(days) + "$0</swaption>");
        assertThat(samples.trades(paidAfter.apply(2)).get(0).getSwaption().getSettlement())
                .isEqualTo(Settlement.SETTLEMENT_CASH_PAR_YIELD);
        assertThat(samples.errors(paidAfter.apply(5)))
                .singleElement()
                .asString()
                .contains("<cashSettlementPaymentDate> asks for");
    }

    @Test
    void aCancelableProvisionIsKept() {
        assertThat(samples.trades(confirmation(
                        "</swap>", "<cancelableProvision>" + THEY_BUY + BERMUDAN + "</cancelableProvision></swap>")))
                .containsExactly(
                        samples.trade(
                                OURS + "swap: {" + LEGS.formatted("receive", "pay")
                                        + ", cancellation: {position: short, exerciseStyle: bermudan, exerciseDates: [2027-10-18, 2028-10-18]}}"));
    }

    @Test
    void aCapThatWePayIsShort() {
        String xml = confirmation(
                "<swap>.*?</swapStream>\\s*<swapStream>", "<capFloor><capFloorStream>",
                "</swapStream>\\s*</swap>", "</capFloorStream></capFloor>",
                "<businessCentersReference href=\"target\"/>",
                        "<businessCenters id='target'><businessCenter>EUTA</businessCenter></businessCenters>",
                "<spreadSchedule>.*</spreadSchedule>",
                        "<capRateSchedule><initialValue>0.03</initialValue><step><stepDate>2030-10-20</stepDate>"
                                + "<stepValue>0.04</stepValue></step><buyer>Receiver</buyer><seller>Payer</seller></capRateSchedule>");
        assertThat(samples.trades(xml)).containsExactly(samples.trade(OURS + """
                capFloor: {position: short, start: 2026-08-20, end: 2036-10-20, notional: 1.5e7, index: EUR-EURIBOR-6M, frequency: 6M,
                  dayCount: ACT/360, calendar: EUTA, fixingDays: 2, caps: [{until: 2030-10-20, value: 0.03}, {value: 0.04}]}"""));
    }

    @Test
    void aFraAndAnFxForward() {
        String fra = "<fra>" + THEY_BUY + """
                <adjustedEffectiveDate id='reset'>2027-03-15</adjustedEffectiveDate>
                <adjustedTerminationDate>2027-06-15</adjustedTerminationDate>
                <paymentDate><unadjustedDate>2027-03-15</unadjustedDate>%s</paymentDate>
                <fixingDateOffset><periodMultiplier>-2</periodMultiplier><period>D</period><dayType>Business</dayType>
                  <businessDayConvention>NONE</businessDayConvention>
                  <businessCenters id='target'><businessCenter>EUTA</businessCenter></businessCenters></fixingDateOffset>
                <dayCountFraction>ACT/360</dayCountFraction><notional><currency>EUR</currency><amount>1000</amount></notional>
                <fixedRate>0.02</fixedRate><floatingRateIndex>EUR-EURIBOR-Reuters</floatingRateIndex>
                <indexTenor><periodMultiplier>3</periodMultiplier><period>M</period></indexTenor>
                <fraDiscounting>ISDA</fraDiscounting></fra>""".formatted(FOLLOWING);
        assertThat(samples.trades(confirmation("<swap>.*</swap>", fra))).containsExactly(samples.trade(OURS + """
                fra: {position: short, start: 2027-03-15, end: 2027-06-15, notional: 1000, index: EUR-EURIBOR-3M,
                  fixedRate: 0.02, dayCount: ACT/360, fixingDays: 2, businessDayConvention: unadjusted}"""));

        String payment =
                "<exchangedCurrency%1$d><payerPartyReference href='%2$s'/><paymentAmount><currency>%3$s</currency><amount>%1$d</amount>"
                        + "</paymentAmount></exchangedCurrency%1$d>";
        String forward = "<fxSingleLeg>" + payment.formatted(1, "us", "GBP") + payment.formatted(2, "them", "EUR")
                + "<valueDate>2027-01-04</valueDate></fxSingleLeg>";
        assertThat(samples.trades(confirmation("<swap>.*</swap>", forward)))
                .containsExactly(
                        samples.trade(
                                OURS
                                        + "fxForward: {date: 2027-01-04, pay: {currency: GBP, amount: 1}, receive: {currency: EUR, amount: 2}}"));
    }

    /** Each row edits the floating stream, and gives the fields of its leg that change. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            </spreadSchedule> | $0<capRateSchedule><initialValue>0.039</initialValue></capRateSchedule> | cap: 0.04
            </spreadSchedule> | $0<negativeInterestRateTreatment>ZeroInterestRateMethod</negativeInterestRateTreatment> | floor: 0
            </spreadSchedule> | $0<initialRate>0.02</initialRate> | firstPeriod: {rate: 0.02}
            >CalculationPeriodStartDate< | >CalculationPeriodEndDate< | inArrears: true
            >EUR-EURIBOR[^<]*<(.*?<periodMultiplier>)6(.*?)>M< | >EUR-ISDA-EURIBOR Swap Rate-11:00<$110$2>Y< | cms: {tenor: 10Y}
            >EUR-EURIBOR[^<]*< | >EUR-OWN< | index: EUR-OWN-6M
            (</swapStream>.*)</swapStream> | $1<principalExchanges><finalExchange>true</finalExchange></principalExchanges></swapStream> \
            | notionalExchanges: [final]
            (</swapStream>.*)</swapStream> | $1<stubCalculationPeriodAmount><initialStub><floatingRate><floatingRateIndex>EUR-EURIBOR</floatingRateIndex>\
            <indexTenor><periodMultiplier>1</periodMultiplier><period>M</period></indexTenor></floatingRate></initialStub>\
            </stubCalculationPeriodAmount></swapStream> | firstPeriod: {indices: [EUR-EURIBOR-1M]}
            (<paymentFrequency><periodMultiplier>)6(.*)</calculation> | $112$2<compoundingMethod>Flat</compoundingMethod></calculation> \
            | paymentFrequency: 1Y, compounding: flat
            """)
    void aStreamsTermsBecomeTheLegs(String pattern, String replacement, String fields) {
        Leg changes =
                samples.trade("swap: {legs: [{" + fields + "}]}").getSwap().getLegs(0);
        assertThat(floatingLeg(pattern, replacement))
                .isEqualTo(floatingLeg().toBuilder().mergeFrom(changes).build());
    }

    private Leg floatingLeg(String... edits) {
        return samples.trades(confirmation(edits)).get(0).getSwap().getLegs(1);
    }

    @Test
    void calculationParametersSayHowAnOvernightRateIsObserved() {
        Leg leg = floatingLeg(
                ">EUR-EURIBOR[^<]*<.*?</indexTenor>",
                ">EUR-EuroSTR</floatingRateIndex><calculationParameters>"
                        + "<calculationMethod>Averaging</calculationMethod><observationShift/><lockout><offsetDays>3</offsetDays></lockout></calculationParameters>");
        assertThat(List.of(
                        leg.getIndex(),
                        leg.getOvernight(),
                        leg.getLookbackDays(),
                        leg.getObservationShift(),
                        leg.getLockoutDays()))
                .isEqualTo(List.of("EUR-ESTR", Overnight.OVERNIGHT_AVERAGED, 5, true, 2));
    }

    @Test
    void notionalStepsMayBeARuleAndACentreMayBeUnknown() {
        String rule = """
                $1<notionalStepParameters><stepFrequency><periodMultiplier>1</periodMultiplier><period>Y</period></stepFrequency>
                <firstNotionalStepDate>2027-10-20</firstNotionalStepDate><lastNotionalStepDate>2028-10-20</lastNotionalStepDate>
                <notionalStepAmount>-1000000</notionalStepAmount></notionalStepParameters></notionalSchedule>""";
        Leg leg = floatingLeg("(</swapStream>.*)</notionalSchedule>", rule, ">EUTA<", ">SGSI<");
        assertThat(leg.getNotionalsList()).extracting(Step::getValue).containsExactly(1.5e7, 1.4e7, 1.3e7);
        assertThat(leg.getCalendar()).isEqualTo("SGSI");
    }

    @Test
    void aNotionalMayResetToAnotherStreams() {
        String linked = """
                $1<fxLinkedNotionalSchedule><constantNotionalScheduleReference href='constant'/>
                <varyingNotionalCurrency>EUR</varyingNotionalCurrency><varyingNotionalFixingDates><periodMultiplier>-1</periodMultiplier>
                <period>D</period><dayType>Business</dayType></varyingNotionalFixingDates></fxLinkedNotionalSchedule>""";
        Leg leg = floatingLeg(
                "(</swapStream>.*)<notionalSchedule>.*</notionalSchedule>", linked,
                "<notionalSchedule>", "<notionalSchedule id='constant'>",
                "<currency>EUR", "<currency>USD");
        assertThat(leg.getFxReset())
                .isEqualTo(FxReset.newBuilder()
                        .setCurrency("USD")
                        .setNotional(1.5e7)
                        .setFixingDays(1)
                        .build());
        assertThat(leg.hasNotional()).isFalse();
    }

    @Test
    void aWrappedTradeBringsItsFeeButNotABrokers() {
        String fee =
                "<%1$s><payerPartyReference href='us'/><receiverPartyReference href='%2$s'/><paymentAmount><currency>EUR</currency>"
                        + "<amount>50</amount></paymentAmount><paymentDate><unadjustedDate>2026-07-04</unadjustedDate>"
                        + FOLLOWING + "</paymentDate></%1$s>";
        List<Trade> trades = samples.trades(confirmation(
                "</swap>",
                fee.formatted("additionalPayment", "them") + "</swap>" + fee.formatted("otherPartyPayment", "broker"),
                "<trade>.*</trade>",
                "<amendment>$0</amendment><termination>$0</termination>"));
        assertThat(trades)
                .hasSize(2)
                .last()
                .isEqualTo(
                        samples.trade(
                                "id: RECEIVER-10Y/payments, nettingSet: ELM-UTILITIES, cashflows: {flows: [{date: 2026-07-06, currency: EUR, amount: -50}]}"));
    }

    @Test
    void exerciseDatesMayBeOffsetFromAStreams() {
        String exercise = """
                <cancelableProvision>%s<bermudaExercise><bermudaExerciseDates><relativeDates><periodMultiplier>-2</periodMultiplier>
                <period>D</period><dayType>Business</dayType><businessDayConvention>NONE</businessDayConvention>
                <businessCentersReference href='target'/><dateRelativeTo href='paid'/><scheduleBounds>
                <unadjustedFirstDate>2027-10-20</unadjustedFirstDate><unadjustedLastDate>2028-10-20</unadjustedLastDate></scheduleBounds>
                </relativeDates></bermudaExerciseDates></bermudaExercise></cancelableProvision></swap>""".formatted(THEY_BUY);
        Swap swap = samples.trades(confirmation("</swap>", exercise, "<paymentDates>", "<paymentDates id='paid'>"))
                .get(0)
                .getSwap();
        assertThat(swap.getCancellation().getExerciseDatesList()).containsExactly("2027-10-18", "2028-10-18");
    }

    @Test
    void fxOptionsSwapsAndNonDeliverableForwards() {
        String exercise = THEY_BUY
                + "<europeanExercise><expiryDate>2027-01-04</expiryDate><valueDate>2027-01-06</valueDate></europeanExercise>";
        String dates = "position: short, expiry: 2027-01-04, date: 2027-01-06, ";
        String amount = "<%1$s><currency>%2$s</currency><amount>%3$d</amount></%1$s>";
        assertProduct(
                "<fxOption>" + exercise + amount.formatted("putCurrencyAmount", "GBP", 1)
                        + amount.formatted("callCurrencyAmount", "EUR", 2) + "</fxOption>",
                "fxOption: {" + dates + "pay: {currency: GBP, amount: 1}, receive: {currency: EUR, amount: 2}}");
        assertProduct(
                "<fxDigitalOption>" + exercise
                        + "<trigger><triggerCondition>Above</triggerCondition><quotedCurrencyPair><currency1>GBP</currency1>"
                        + "<currency2>EUR</currency2><quoteBasis>Currency1PerCurrency2</quoteBasis></quotedCurrencyPair><triggerRate>0.9</triggerRate></trigger>"
                        + amount.formatted("payout", "GBP", 3) + "</fxDigitalOption>",
                "fxDigital: {" + dates + "pair: EUR/GBP, above: 0.9, payout: {currency: GBP, amount: 3}}");
        String exchange =
                "<exchangedCurrency1><payerPartyReference href='%s'/>" + amount.formatted("paymentAmount", "GBP", 1)
                        + "</exchangedCurrency1><exchangedCurrency2><payerPartyReference href='%s'/>"
                        + amount.formatted("paymentAmount", "EUR", 2)
                        + "</exchangedCurrency2><valueDate>%s</valueDate>";
        assertProduct(
                "<fxSwap><nearLeg>" + exchange.formatted("us", "them", "2027-01-06") + "</nearLeg><farLeg>"
                        + exchange.formatted("them", "us", "2027-07-06")
                        + "<nonDeliverableSettlement><settlementCurrency>EUR</settlementCurrency><fixing><fixingDate>2027-07-02</fixingDate></fixing>"
                        + "</nonDeliverableSettlement></farLeg></fxSwap>",
                """
                fxSwap: {near: {date: 2027-01-06, pay: {currency: GBP, amount: 1}, receive: {currency: EUR, amount: 2}},
                  far: {date: 2027-07-06, receive: {currency: GBP, amount: 1}, pay: {currency: EUR, amount: 2},
                    fixingDate: 2027-07-02, settlementCurrency: EUR}}""");
    }

    private void assertProduct(String xml, String yaml) {
        assertThat(samples.trades(confirmation("<swap>.*</swap>", xml))).containsExactly(samples.trade(OURS + yaml));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            </swap> | <extendibleProvision><x>1</x></extendibleProvision></swap> | <extendibleProvision> in <swap>
            <swap>.*</swap> | <creditDefaultSwap><x>1</x></creditDefaultSwap> | <creditDefaultSwap> in <trade>
            </spreadSchedule> | $0<capRateSchedule><initialValue>1</initialValue><buyer>Receiver</buyer></capRateSchedule> | <capRateSchedule>
            </spreadSchedule> | $0<rateTreatment>BondEquivalentYield</rateTreatment> | <rateTreatment> in <floatingRateCalculation>
            (<resetFrequency><periodMultiplier>)6 | $13 | several fixings in a period
            >CalculationPeriodEndDate< | >CalculationPeriodStartDate< | asks for a payment on 2026-08-20
            """)
    void whatCannotBeValuedIsRefused(String pattern, String replacement, String message) {
        assertThat(samples.errors(confirmation(pattern, replacement)))
                .singleElement()
                .asString()
                .contains("trade 'RECEIVER-10Y'", message);
    }
}
