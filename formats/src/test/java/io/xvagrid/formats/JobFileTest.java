package io.xvagrid.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.MeasureType;
import io.xvagrid.v1.Violation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
    private static final String JOB = """
            name: Société
            valuationDate: 2020-02-19
            counterparties:
              - {id: NO, recovery: 40%, hazardRates: [{value: 30bp}]}
              - {id: 007, recovery: 0}
            nettingSets:
              - {id: A, netting: False, csa: {threshold: .inf, minimumTransfer: 1e5}}
            simulation: {paths: 1e4, seed: -9007199254740993, measure: {type: REALWORLD}}
            """;

    private Drafts files;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
    }

    @Test
    void fieldsDecideHowTextIsRead() {
        JobDraft draft = files.job(JOB);
        Job job = draft.job().build();
        assertThat(draft.errors()).isEmpty();
        assertThat(job.getCounterparties(0).getId()).isEqualTo("NO");
        assertThat(job.getCounterparties(1).getId()).isEqualTo("007");
        assertThat(job.getCounterparties(0).getRecovery()).isEqualTo(0.4);
        assertThat(job.getCounterparties(0).getHazardRates(0).getValue()).isEqualTo(0.003);
        assertThat(job.getNettingSets(0).hasNetting()).isTrue();
        assertThat(job.getNettingSets(0).getCsa().getThreshold()).isInfinite();
        assertThat(job.getSimulation().getPaths()).isEqualTo(10_000);
        assertThat(job.getSimulation().getSeed()).isEqualTo(-9007199254740993L);
        assertThat(job.getSimulation().getMeasure().getType()).isEqualTo(MeasureType.MEASURE_TYPE_REAL_WORLD);
    }

    @Test
    void readsWhatProtobufPrintsAsJson() throws IOException {
        Job job = files.job(JOB)
                .job()
                .setName("a/b <\"\ud83d\ude00\">" + "\ud83d\ude00x".repeat(2000))
                .build();
        String indented = JsonFormat.printer().print(job).replace("  ", "\t");
        String compact = JsonFormat.printer()
                .omittingInsignificantWhitespace()
                .preservingProtoFieldNames()
                .print(job);
        assertThat(files.job(indented).job().build()).isEqualTo(job);
        assertThat(files.job(compact).job().build()).isEqualTo(job);
        assertThat(files.job("{\"name\":\"\\ud83d\\ude00\\/\"}").job().getName())
                .isEqualTo("\ud83d\ude00/");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void encodingsAndLineEndsChangeNothing(String charset, boolean mark) {
        Job expected = files.job(JOB).job().build();
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((mark ? "\ufeff" : "") + JOB.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
            JobDraft draft = JobReader.read(files.write("other.yaml", bytes), ReadOptions.DEFAULTS);
            assertThat(draft.job().build()).isEqualTo(expected);
            assertThat(draft.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
        }
    }

    @Test
    void reportsEveryErrorWithItsLine() {
        JobDraft draft = files.job("""
                valuationDat: 2020-02-19
                models:
                  - hullWhite: {meanReversion: abc, volatility: 0.01}
                    g2: {}
                simulation:
                  paths: 10.5
                  sampling: sobal
                  paths: 3
                own: {recovery: 0,4}
                tradeFiles: [absent.csv]
                """);
        assertThat(files.errors(draft))
                .satisfiesExactly(
                        e -> assertThat(e).contains("job.yaml:1:", "'valuationDat'", "did you mean 'valuationDate'"),
                        e -> assertThat(e).contains(":3: models[0].hullWhite.meanReversion: 'abc' is not a number"),
                        e -> assertThat(e).contains(":3: models[0].hullWhite.volatility", "[{value: 0.01}]"),
                        e -> assertThat(e).contains(":4:", "'hullWhite' is already given on line 3"),
                        e -> assertThat(e).contains(":6: simulation.paths: '10.5' is not a whole number"),
                        e -> assertThat(e).contains(":7:", "did you mean 'sobol'"),
                        e -> assertThat(e).contains(":8:", "already given on line 6"),
                        e -> assertThat(e).contains(":9:", "write numbers without commas"),
                        e -> assertThat(e).contains(":10: tradeFiles[0]", "absent.csv"));
    }

    @Test
    void placesTheEnginesViolationsAndDropsThoseThatOnlyFollowFromAnError() {
        JobDraft draft = files.jobWith("""
                trades:
                  - id: A
                    swap:
                      notinal: 1
                      end: 2001-01-01""", "tradeFiles", """
                id,nettingSet,type,notional,start,rate,index
                B,N,fra,x,1Y,3,EUR-EURIBOR-6M
                """);
        List<Violation> violations = List.of(
                        "trades[1].fra.fixedRate",
                        "trades[1].fra.notional",
                        "trades[0].swap.notional",
                        "trades[0].swap.end",
                        "trades[0].swap.start",
                        "currency")
                .stream()
                .map(field -> Violation.newBuilder()
                        .setField(field)
                        .setDescription("wrong")
                        .build())
                .toList();
        assertThat(files.lines(draft.errorsWith(violations)))
                .hasSize(6)
                .containsSubsequence(
                        "job.yaml: currency: wrong",
                        "job.yaml:3: trades[0].swap.start: wrong",
                        "job.yaml:5: trades[0].swap.end: wrong",
                        "in.txt:2: rate: wrong");
    }

    @Test
    void aliasesAndMergesWork() {
        Job job = files.job("""
                        counterparties:
                          - &a {id: A, recovery: 0.4}
                          - {<<: *a, id: B}
                        """).job().build();
        assertThat(job.getCounterparties(1).getId()).isEqualTo("B");
        assertThat(job.getCounterparties(1).getRecovery()).isEqualTo(0.4);
    }

    @Test
    void limitsHold() {
        var laughs = new StringBuilder("a0: &a0 [x]\n");
        for (int i = 1; i < 40; i++) {
            laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        assertThat(files.errors(files.job(laughs.toString())))
                .singleElement()
                .asString()
                .contains("aliases expand");
        assertThat(files.errors(files.job("a: " + "[".repeat(100_000))))
                .singleElement()
                .asString()
                .contains("nesting");
        assertThat(files.errors(files.job("trades: &t [*t]")))
                .singleElement()
                .asString()
                .contains("no complete anchor");
        assertThat(files.errors(files.job("name: !!java.io.File x")))
                .singleElement()
                .asString()
                .contains("tag");
        assertThat(files.errors(files.job("name: a\n---\nname: b")))
                .singleElement()
                .asString()
                .contains(":2: a second");
    }

    @Test
    void aTradeFileMayBeYaml() {
        files.write("more.yaml", "trades:\n  - id: B\nsimulation: {}".getBytes(UTF_8));
        JobDraft draft = files.job("trades: [{id: A}]\ntradeFiles: [more.yaml]");
        assertThat(draft.job().getTrades(1).getId()).isEqualTo("B");
        assertThat(draft.job().getTradeFilesList()).isEmpty();
        assertThat(files.errors(draft))
                .singleElement()
                .asString()
                .startsWith("more.yaml:3: 'simulation' does not belong");
    }
}
