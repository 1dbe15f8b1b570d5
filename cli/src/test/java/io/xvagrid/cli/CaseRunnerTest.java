package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link Case} must notice each way in which a case can be wrong, or the cases prove nothing. */
class CaseRunnerTest {
    private static final String HEADER = "file,key,date,column,value,tolerance\n";

    /** With no interest, it is worth its one coupon: a year at RATE on 100. */
    private static final String JOB = """
            valuationDate: 2026-06-30
            currency: EUR
            market:
              curves:
                - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-6M], zeroRates: [{at: 1Y, value: 0}]}
            models: [{currency: EUR, hullWhite: {meanReversion: 0.03, volatility: [{value: 0.01}]}}]
            counterparties: [{id: ACME, recovery: 0.4, hazardRates: [{value: 0.02}]}]
            nettingSets: [{id: SET, counterparty: ACME}]
            trades:
              - id: SWAP
                nettingSet: SET
                swap:
                  start: 2026-07-02
                  end: 1Y
                  notional: 100
                  legs:
                    - {side: receive, fixedRate: RATE, frequency: 1Y, dayCount: 30/360}
                    - {side: pay, index: EUR-EURIBOR-6M}
            simulation: {paths: 64}
            """;

    private static final String SOUND = "0.03";
    private static final String WARNED_OF = "0.3";
    private static final String REFUSED = "3";

    @TempDir
    private Path root;

    @Test
    void valuesMustBePresentAndWithinTheirTolerance() throws IOException {
        assertThat(unmet(SOUND, "expected.csv", HEADER + """
                        trades.csv,SWAP,,npv,3,1e-9
                        exposure.csv,SET,2026-06-30,ee,3.1,0.11
                        trades.csv,SWAP,,npv,3.1,0.09
                        trades.csv,SWAP,,npv,2.9,0.09
                        trades.csv,SWAP,,npv,NaN,1
                        trades.csv,OTHER,,npv,3,1
                        exposure.csv,SET,2026-07-01,ee,3,1
                        trades.csv,SWAP,,price,3,1
                        absent.csv,SWAP,,npv,3,1
                        """))
                .extracting(line -> line.replaceFirst(" is \\S+,", " is"))
                .containsExactly(
                        "expected.csv:4: npv of SWAP in trades.csv is not within 0.09 of 3.1",
                        "expected.csv:5: npv of SWAP in trades.csv is not within 0.09 of 2.9",
                        "expected.csv:6: npv of SWAP in trades.csv is not within 1 of NaN",
                        "expected.csv:7: npv of OTHER in trades.csv matches 0 rows",
                        "expected.csv:8: ee of SET 2026-07-01 in exposure.csv matches 0 rows",
                        "expected.csv:9: price of SWAP in trades.csv has no value",
                        "expected.csv:10: npv of SWAP in absent.csv matches 0 rows");
        assertThat(unmet(REFUSED, "expected.csv", HEADER + "trades.csv,SWAP,,npv,300,1\n"))
                .singleElement()
                .asString()
                .startsWith("it ended with status 2");
    }

    @Test
    void aRefusalNeedsItsStatusAndEveryPhrase() throws IOException {
        assertThat(unmet(REFUSED, "refusal.txt", "job.yaml\nfixedRate\n")).isEmpty();
        assertThat(unmet(REFUSED, "refusal.txt", "fixedRate\nnotional\n"))
                .singleElement()
                .asString()
                .startsWith("'notional' is not in");
        assertThat(unmet(WARNED_OF, "refusal.txt", "fixedRate\n"))
                .singleElement()
                .asString()
                .startsWith("it ended with status 0");
    }

    @Test
    void aMessageMayBeAnErrorOrAWarningButNotTheSummaryOrTheFoldersName() throws IOException {
        assertThat(unmet(REFUSED, "message.txt", "fixedRate\n")).isEmpty();
        assertThat(unmet(WARNED_OF, "message.txt", "fixedRate\n")).isEmpty();
        assertThat(unmet(SOUND, "message.txt", "fixedRate\nSET\n")).hasSize(2);
        assertThat(unmet(WARNED_OF, "message.txt", "one-coupon\n")).hasSize(1);
    }

    @Test
    void aCaseThatExpectsNothingFails() throws IOException {
        assertThat(unmet(SOUND, "notes.txt", "")).hasSize(1);
        assertThat(unmet(SOUND, "expected.csv", HEADER)).hasSize(1);
        assertThat(unmet(REFUSED, "refusal.txt", "\n")).hasSize(1);
    }

    @Test
    void findsTheCasesOfEveryGroup() throws IOException {
        for (String file : List.of("b/one/job.yaml", "a/two/job.yaml", "a/two/slow", "a/job.yaml", "a/data/x.csv")) {
            Files.createDirectories(root.resolve(file).getParent());
            Files.createFile(root.resolve(file));
        }
        assertThat(Case.below(root))
                .extracting(each -> each.name() + " " + each.isSlow())
                .containsExactly("a/two true", "b/one false");
    }

    private List<String> unmet(String rate, String file, String content) throws IOException {
        Path folder = Files.createTempDirectory(root, "one-coupon");
        Files.writeString(folder.resolve("job.yaml"), JOB.replace("RATE", rate));
        Files.writeString(folder.resolve(file), content);
        return new Case(folder).unmetExpectations(Files.createTempDirectory(root, "results"));
    }
}
