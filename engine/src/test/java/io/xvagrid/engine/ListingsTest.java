package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static io.xvagrid.engine.Runs.profile;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.CashflowValue;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.PathValue;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListingsTest {
    @Test
    void theFlowsOfATradeAddUpToItsValue() {
        JobResult result = run(with(withDollars(mixedBook(HULL_WHITE), false), """
                analytics { cashflows: true }
                trades { id: 'F' netting_set: 'N' fra { start: '6M' index: 'SIMPLE' notional: 1000000 fixed_rate: 0.02 } }
                """)
                .addTrades(zeroBond("Z", "USD", TODAY.plusYears(2))));
        Map<String, List<CashflowValue>> byTrade =
                result.getCashflowsList().stream().collect(Collectors.groupingBy(CashflowValue::getTrade));

        assertThat(byTrade)
                .containsOnlyKeys("S1", "S2", "S3", "S4", "C1", "F", "Z")
                .allSatisfy((trade, rows) -> assertThat(rows.stream()
                                .mapToDouble(CashflowValue::getPresentValue)
                                .sum())
                        .isCloseTo(value(result, trade).getNpv(), within(1e-6)));
        double years = 181 / 365.0;
        double forward = Math.expm1(0.03 * years) / years;
        CashflowValue coupon = byTrade.get("S4").get(5);
        assertThat(List.of(
                        coupon.getAccrualStart(),
                        coupon.getFixingDate(),
                        coupon.getAccrualEnd(),
                        coupon.getPaymentDate()))
                .containsExactly(inMonths(6), inMonths(6), inMonths(12), inMonths(12));
        assertThat(new double[] {
                    coupon.getLeg(),
                    coupon.getNotional(),
                    coupon.getRate(),
                    coupon.getAmount(),
                    coupon.getDiscountFactor()
                })
                .containsExactly(
                        new double[] {2, NOTIONAL, forward, -NOTIONAL * years * forward, Math.exp(-0.03)},
                        within(1e-8));
        assertThat(byTrade.get("F").get(0).getRate()).isCloseTo(forward, within(1e-12));
    }

    @Test
    void thePathsGiveTheProfiles() {
        JobResult result = run(with(
                mixedBook(HULL_WHITE),
                "simulation { paths: 2500 } analytics { paths { netting_sets: 'M' count: 2500 } }"));
        Map<String, List<PathValue>> byDate =
                result.getPathsList().stream().collect(Collectors.groupingBy(PathValue::getDate));

        for (NettingSetExposure row : profile(result, "M")) {
            List<PathValue> paths = byDate.get(row.getDate());
            assertThat(paths).hasSize(2500);
            assertThat(paths.stream()
                                    .mapToDouble(path ->
                                            Math.max(path.getValue() - path.getCollateral(), 0) / path.getNumeraire())
                                    .sum()
                            / 2500)
                    .isCloseTo(row.getDiscountedEe(), within(1e-7));
        }
        assertThat(result.getXvaList())
                .isEqualTo(run(simulating(mixedBook(HULL_WHITE), "paths: 2500")).getXvaList());
    }

    @Test
    void bothTablesAreBounded() {
        Job.Builder book = with(hullWhite(), "analytics { cashflows: true }");
        IntStream.range(0, 1600).forEach(i -> book.addTrades(swap("S" + i, payer(0, 80, 0.03))));

        Runs.assertRefused(book, "analytics.cashflows", "512000 rows");
        Runs.assertRefused(
                with(
                        mixedBook(HULL_WHITE),
                        "simulation { paths: 100000 } analytics { paths { netting_sets: 'M' count: 100000 } }"),
                "analytics.paths",
                "the most is 500000");
        Runs.assertRefused(
                with(mixedBook(HULL_WHITE), "analytics { paths { netting_sets: 'Q' } }"),
                "analytics.paths.nettingSets[0]",
                "not a netting set");
        Runs.assertRefused(
                with(mixedBook(HULL_WHITE), "analytics { paths { netting_sets: 'M' count: 1001 } }"),
                "analytics.paths.count",
                "1 to 1000");
    }
}
