package io.xvagrid.engine.merge;

import io.xvagrid.engine.exposure.Tally;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Subtree;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Adds up tallies of path blocks as they arrive, in the one binary tree that every split of a job follows. */
final class TallyTree {
    private record Node(int blocks, Tally tally, Mean cva) {}

    private final int paths;
    private final Tails tails;

    /** By first block. A subtree waits here for its sibling. */
    private final NavigableMap<Integer, Node> nodes = new TreeMap<>();

    TallyTree(int paths, Tails tails) {
        this.paths = paths;
        this.tails = tails;
    }

    void add(Subtree subtree) {
        int first = subtree.getFirstBlock();
        Node node = new Node(
                subtree.getBlocks(),
                Tally.decode(WireFormat.rows(subtree.getTally()), tails),
                WireFormat.mean(subtree.getCvaList()));
        while (node.blocks() < PathBlocks.count(paths)) {
            int siblingFirst = first ^ node.blocks();
            Node sibling = nodes.get(siblingFirst);
            if (siblingFirst >= PathBlocks.count(paths)) {
                node = new Node(2 * node.blocks(), node.tally(), node.cva());
            } else if (sibling != null && sibling.blocks() == node.blocks()) {
                nodes.remove(siblingFirst);
                Mean cva = average(Map.of(first, node, siblingFirst, sibling));
                node = new Node(2 * node.blocks(), node.tally().merge(sibling.tally()), cva);
                first = Math.min(first, siblingFirst);
            } else {
                break;
            }
        }
        nodes.put(first, node);
    }

    void clear() {
        nodes.clear();
    }

    /** One subtree once every block is in. */
    List<Subtree> subtrees() {
        return nodes.entrySet().stream()
                .map(entry -> Subtree.newBuilder()
                        .setFirstBlock(entry.getKey())
                        .setBlocks(entry.getValue().blocks())
                        .setTally(WireFormat.encodeRows(entry.getValue().tally().encode()))
                        .addAllCva(WireFormat.encode(entry.getValue().cva()))
                        .build())
                .toList();
    }

    /** On the paths so far. */
    Mean cva() {
        return nodes.isEmpty() ? Mean.ZERO : average(nodes);
    }

    private Mean average(Map<Integer, Node> parts) {
        Mean sum = Mean.ZERO;
        double total = 0;
        for (Map.Entry<Integer, Node> part : parts.entrySet()) {
            int count = PathBlocks.pathsIn(paths, part.getKey(), part.getValue().blocks());
            sum = sum.plus(count, part.getValue().cva());
            total += count;
        }
        return sum.times(1 / total);
    }
}
