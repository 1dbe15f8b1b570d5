package io.xvagrid.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each CSV beside a job means what the same data in the job file does. */
class DataCsvTest {
    private Drafts files;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
    }

    @Test
    void counterparties() {
        assertSame(files.jobWith("", "counterpartyFiles", """
                id,recovery,until,hazardRate,at,cdsSpread
                A,40%,2y,0.01,,
                B,0.25,,,5Y,120bp
                A,,,0.02,,
                """), """
                counterparties:
                  - {id: A, recovery: 0.4, hazardRates: [{until: 2Y, value: 0.01}, {value: 0.02}]}
                  - {id: B, recovery: 0.25, cdsSpreads: [{at: 5Y, value: 0.012}]}
                """);
    }

    @Test
    void aHighRateIsVouchedForOnlyByItsUnit() {
        JobDraft draft = files.jobWith("""
                market: {curves: [{zeroRates: [{value: 130%}, {value: 1.4}], quotes: [{value: 135%}]}]}
                own: {recovery: 60%, borrowingSpread: 7000bp}
                trades: [{swap: {legs: [{fixedRate: 130%}, {spreads: [{value: -110%}]}]}}]
                simulation: {pfeLevels: [95%]}
                """, "counterpartyFiles", """
                id,recovery,at,cdsSpread
                A,40%,1Y,15000bp
                A,,2Y,1.6
                """);
        assertThat(draft.job().getHighRatesList()).containsExactly(1.3, 1.35, 0.7, -1.1, 1.5);
    }

    @Test
    void nettingSets() {
        assertSame(files.jobWith("", "nettingSetFiles", """
                id;counterparty;netting;threshold;own threshold;margin period of risk;direction;disputes
                N;A;no;;;;;
                M;A;;1.000.000,5;inf;14d;two-way;3
                """), """
                nettingSets:
                  - {id: N, counterparty: A, netting: false}
                  - {id: M, counterparty: A,
                     csa: {threshold: 1000000.5, ownThreshold: .inf, marginPeriodOfRisk: 14D, direction: twoWay,
                           disputes: 3}}
                """);
    }

    @Test
    void wrongWayRiskAndCapitalTermsAddToACounterparty() {
        assertSame(files.jobWith("counterparties: [{id: A}]", "counterpartyFiles", """
                id,wrongWayDriver,wwr correlation,devaluationCurrency,devaluationSize,Risk weight (%),sector,IG
                A,eur/usd,0.3,usd,25%,150,Health care,yes
                """), """
                counterparties:
                  - {id: A, riskWeight: 150%, sector: healthCare, investmentGrade: true,
                     wrongWay: {driver: EUR/USD, correlation: 0.3, devaluation: {currency: USD, size: 25%}}}
                """);
    }

    @Test
    void anUnknownSectorStopsOnlyAJobThatAsksForCapital() {
        String table = "id,recovery,hazardRate,sector\nA,40%,1%,Shipping\n";

        assertThat(files.errors(files.jobWith("", "counterpartyFiles", table))).isEmpty();
        assertThat(files.errors(files.jobWith("analytics: {saCva: true}", "counterpartyFiles", table)))
                .singleElement()
                .asString()
                .contains("in.txt:2", "sector", "Shipping");
    }

    @Test
    void initialMarginAndCollateralInAnotherCurrency() {
        assertSame(files.jobWith("currency: EUR", "nettingSetFiles", """
                id,counterparty,currency,mpor,collateralSpread,imApplies,imLevel,imHorizon,imThreshold,SIMM
                A,C,USD,14D,10bp,,97.5%,7D,50m,2.5m
                B,C,EUR,14D,,yes,,,,
                N,C,,,,no,,,,
                """), """
                currency: EUR
                nettingSets:
                  - id: A
                    counterparty: C
                    csa: {currency: USD, marginPeriodOfRisk: 14D, collateralSpread: 10bp,
                          initialMargin: {level: 97.5%, horizon: 7D, threshold: 50m, today: 2.5m}}
                  - {id: B, counterparty: C, csa: {marginPeriodOfRisk: 14D, initialMargin: {}}}
                  - {id: N, counterparty: C}
                """);
    }

    @Test
    void quotes() {
        assertSame(
                files.jobWith(
                        "market: {curves: [{name: Six}]}",
                        "quoteFiles",
                        "curve,type,start,tenor,value\nSIX,FRA,1m,6m,-0.349%"),
                "market: {curves: [{name: Six, quotes: [{type: fra, start: 1M, tenor: 6M, value: -0.00349}]}]}");
    }

    @Test
    void fixings() {
        assertSame(
                files.jobWith("", "fixingFiles", "date,index,value\n43788,eur-estr,0.01"),
                "market: {fixings: [{index: EUR-ESTR, date: 2019-11-19, value: 0.01}]}");
    }

    @Test
    void history() {
        assertSame(files.jobWith("", "historyFiles", """
                currency,date,start,value
                eur,2019-01-02,,0.01
                EUR,2019-01-02,2Y,0.02
                """), """
                market: {histories: [{currency: EUR, shortRates: [{at: 2019-01-02, value: 0.01}],
                  forwardRates: [{date: 2019-01-02, start: 2Y, value: 0.02}]}]}
                """);
    }

    @Test
    void volatilities() {
        assertSame(files.jobWith("", "volatilityFiles", """
                instrument,currency,index,type,shift,expiry,tenor,strike,value
                ,EUR,,normal,,5Y,5Y,ATM,46.8bp
                cap,,X-6M,shifted lognormal,2%,,5Y,1%,0.2
                caplet,,X-6M,shiftedLognormal,0.02,1Y,,,0.3
                """), """
                market:
                  swaptionVols: [{currency: EUR, type: normal, quotes: [{expiry: 5Y, tenor: 5Y, value: 0.00468}]}]
                  capVols: [{index: X-6M, type: shiftedLognormal, shift: 0.02,
                    caps: [{tenor: 5Y, strike: 0.01, value: 0.2}], caplets: [{expiry: 1Y, value: 0.3}]}]
                """);
    }

    @Test
    void contradictionsAreErrors() {
        assertThat(files.errors(
                        files.jobWith("", "volatilityFiles", "currency,type,value\nEUR,normal,1\nEUR,lognormal,1")))
                .singleElement()
                .asString()
                .contains(":3: type: 'lognormal' differs");
        assertThat(files.errors(files.jobWith("", "counterpartyFiles", "id,recovery,hazardRate\nA,0.4,0\nA,0.5,0")))
                .singleElement()
                .asString()
                .contains(":3: recovery");
        assertThat(files.errors(files.jobWith(
                        "market: {curves: [{name: OIS}]}", "quoteFiles", "curve,type,tenor,value\nOSI,ois,1Y,0")))
                .singleElement()
                .asString()
                .contains("did you mean 'OIS'");
    }

    private void assertSame(JobDraft fromCsv, String yaml) {
        JobDraft expected = files.job(yaml);
        assertThat(expected.errors()).isEmpty();
        assertThat(fromCsv.errors()).isEmpty();
        assertThat(fromCsv.job().build()).isEqualTo(expected.job().build());
    }
}
