package io.xvagrid.engine.plan;

import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.Scenario;
import java.util.List;

/** Says which of its book's netting sets a scenario simulates. */
public final class ScenarioSets {
    private ScenarioSets() {}

    /** Whether it shares the groups of the job's own scenario, and starts from that one's training. */
    public static boolean followsBase(Scenario scenario) {
        return movesMarket(scenario) || scenario.getKind() == Scenario.Kind.KIND_ADJOINT;
    }

    /** Whether it is the job's own scenario in another market. */
    public static boolean movesMarket(Scenario scenario) {
        return switch (scenario.getKind()) {
            case KIND_BUMPED, KIND_PARALLEL, KIND_STRESSED -> true;
            default -> false;
        };
    }

    /** False where only the discounted figures are read. */
    public static boolean wantsProfiles(Scenario scenario) {
        return !followsBase(scenario) || scenario.getKind() == Scenario.Kind.KIND_STRESSED;
    }

    public static List<BookSet> of(Scenario scenario, List<BookParty> parties) {
        return TaskSplitter.sets(parties)
                .filter(set -> scenario.getKind() == Scenario.Kind.KIND_ADJOINT
                        ? set.getSwept()
                        : !(scenario.getSwept() && set.getSwept()))
                .toList();
    }
}
