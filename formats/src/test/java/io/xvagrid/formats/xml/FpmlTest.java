package io.xvagrid.formats.xml;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.formats.Drafts;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.Settlement;
import java.nio.file.Path;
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            </swap> | <earlyTerminationProvision><x>1</x></earlyTerminationProvision></swap> | <earlyTerminationProvision> in <swap>
            <swap>.*</swap> | <creditDefaultSwap><x>1</x></creditDefaultSwap> | <creditDefaultSwap> in <trade>
            </spreadSchedule> | $0<capRateSchedule><initialValue>1</initialValue></capRateSchedule> | <capRateSchedule>
            </spreadSchedule> | $0<initialRate>0.02</initialRate> | <initialRate> in <floatingRateCalculation>
            </spreadSchedule> | $0<negativeInterestRateTreatment>ZeroInterestRateMethod</negativeInterestRateTreatment> | a floor at zero
            >CalculationPeriodStartDate< | >CalculationPeriodEndDate< | set in arrears
            (<resetFrequency><periodMultiplier>)6 | $13 | several fixings in a period
            >30/360< | >ACT/365L< | the day count
            >EUTA< | >XXXX< | a business centre whose holidays are not known
            >CalculationPeriodEndDate< | >CalculationPeriodStartDate< | asks for a payment on 2026-08-20
            </trade> | <otherPartyPayment><amount>5</amount></otherPartyPayment></trade> | <otherPartyPayment>
            """)
    void whatCannotBeValuedIsRefused(String pattern, String replacement, String message) {
        assertThat(samples.errors(confirmation(pattern, replacement)))
                .singleElement()
                .asString()
                .contains("trade 'RECEIVER-10Y'", message);
    }
}
