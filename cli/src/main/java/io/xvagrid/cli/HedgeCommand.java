package io.xvagrid.cli;

import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.HedgeSimulation;
import io.xvagrid.v1.Trade;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "hedge",
        description =
                "Delta-hedges one swaption with its swap along simulated paths, and reports the profit and loss, hedged and unhedged.",
        footer = {"", "Example:", "  xva hedge job.yaml --trade SWAPTION-5Y10Y --rebalancing 3M,1M,1W --out results"})
final class HedgeCommand implements Runnable {
    @Option(
            names = "--trade",
            paramLabel = "ID",
            description = "The swaption. Default: the job's analytics.hedge.trade, else its only swaption.")
    private @Nullable String trade;

    @Option(
            names = "--rebalancing",
            split = ",",
            paramLabel = "TENOR",
            description = "Times between rebalancings. Default: the job's, else 1Y,3M,1M.")
    private List<String> rebalancing = new ArrayList<>();

    @Mixin
    private ResultOutput output = new ResultOutput();

    @Mixin
    private LocalRun local = new LocalRun();

    @Mixin
    private JobInput input = new JobInput();

    @Override
    public void run() {
        JobDraft draft = input.read();
        HedgeSimulation.Builder hedge = draft.job().getAnalyticsBuilder().getHedgeBuilder();
        if (trade != null || hedge.getTrade().isEmpty()) {
            hedge.setTrade(trade == null ? onlySwaption(draft) : trade);
            draft.sources().putOption("analytics.hedge.trade", "--trade");
        }
        if (!rebalancing.isEmpty()) {
            hedge.clearRebalancing().addAllRebalancing(rebalancing);
            for (int i = 0; i < rebalancing.size(); i++) {
                draft.sources().putOption("analytics.hedge.rebalancing[" + i + "]", "--rebalancing");
            }
        }
        local.run(draft, draft.job()::build, output);
    }

    private static String onlySwaption(JobDraft draft) {
        List<String> swaptions = draft.job().getTradesList().stream()
                .filter(Trade::hasSwaption)
                .map(Trade::getId)
                .toList();
        if (swaptions.size() == 1) {
            return swaptions.get(0);
        }
        if (draft.errors().isEmpty()) {
            draft.error(
                    Place.NOWHERE,
                    "--trade",
                    "the job has " + Words.count(swaptions.size(), "swaption") + "; name the one to hedge");
        }
        throw draft.refusal(List.of());
    }
}
