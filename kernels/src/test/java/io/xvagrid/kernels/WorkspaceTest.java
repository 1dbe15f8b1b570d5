package io.xvagrid.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
    private final Workspace workspace = new Workspace(Kernels.scalar(), 40);

    @Test
    void reclaimingHandsEachVectorOutOnceMore() {
        double[] held = workspace.take();
        double[] returned = workspace.take();
        workspace.give(returned);
        workspace.reclaim();
        // Arrays in a list are equal only to themselves.
        List<double[]> again = List.of(workspace.take(3));
        assertThat(again.indexOf(held) + again.indexOf(returned)).isEqualTo(1);
        assertThat(Set.copyOf(again)).hasSize(3);
    }

    @Test
    void withAssertionsOnAVectorCannotBeGivenBackTwice() {
        double[] vector = workspace.take();
        workspace.give(vector);
        assertThatIllegalStateException().isThrownBy(() -> workspace.give(vector));
    }
}
