package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A block's zero-mean state on any day, exact and the same whichever days are asked for. It keeps only the nodes above
 * the last day asked for, so rising days are cheapest.
 */
public final class Bridge {
    /** A day between two others, whose components are drawn when they are first needed: the last seldom are at a leaf. */
    private final class Node {
        final int day;
        final double[][] state = new double[rules.size()][];
        private final Node left;
        private final Node right;
        private final double[][] normals = new double[rules.size()][];
        private int drawn;

        /** Day 0. */
        Node() {
            day = 0;
            left = this;
            right = this;
            Arrays.fill(state, workspace.filled(0));
            drawn = state.length;
        }

        /** A forward step has the same node on both sides. */
        Node(Node left, int day, Node right) {
            this.day = day;
            this.left = left;
            this.right = right;
        }

        /** A component depends on its own normal and the earlier ones only. */
        void draw(int components) {
            if (drawn >= components) {
                return;
            }
            left.draw(state.length);
            right.draw(state.length);
            double[][] weights = rules.weights(left.day, day, Math.max(day, right.day));
            for (; drawn < components; drawn++) {
                normals[drawn] = workspace.take();
                noise.normals(day, drawn, normals[drawn]);
                state[drawn] = combination(weights[drawn], left.state, right.state, normals);
            }
            if (drawn == state.length) {
                workspace.give(normals);
            }
        }

        void release() {
            for (int component = 0; component < drawn; component++) {
                workspace.give(state[component]);
                if (drawn < state.length) {
                    workspace.give(normals[component]);
                }
            }
        }
    }

    private final BridgeRules rules;
    private final Noise noise;
    private final Workspace workspace;
    private final DrawCache.Shelf shelf;
    private final double[][] kept;
    private final List<Node> spine = new ArrayList<>();
    private final List<Node> descent = new ArrayList<>();

    Bridge(BridgeRules rules, Noise noise, Workspace workspace, DrawCache.Shelf shelf) {
        this.shelf = shelf;
        this.rules = rules;
        this.noise = noise;
        this.workspace = workspace;
        kept = workspace.take(rules.size());
        spine.add(new Node());
    }

    /** One vector for each component, valid until the next call. The caller must not change them. */
    public double[][] stateOn(int day) {
        return stateOn(day, rules.size());
    }

    /** The same, where only the first components are needed. */
    public double[][] stateOn(int day, int components) {
        if (shelf.read(day, components, kept)) {
            return kept;
        }
        Node node = descendTo(day);
        node.draw(components);
        shelf.offer(day, node.state, components);
        return node.state;
    }

    private Node descendTo(int day) {
        int k = 0;
        while (rules.tree().spine(k) < day) {
            k++;
            if (k == spine.size()) {
                spine.add(new Node(spine.get(k - 1), rules.tree().spine(k), spine.get(k - 1)));
            }
        }
        Node left = spine.get(Math.max(0, k - 1));
        Node right = spine.get(k);
        for (int depth = 0; right.day != day; depth++) {
            int middle = rules.tree().split(left.day, right.day);
            if (depth == descent.size() || descent.get(depth).day != middle) {
                while (descent.size() > depth) {
                    descent.remove(descent.size() - 1).release();
                }
                descent.add(new Node(left, middle, right));
            }
            if (day <= middle) {
                right = descent.get(depth);
            } else {
                left = descent.get(depth);
            }
        }
        return right;
    }

    /** Takes the weights on each source's components in turn. */
    private double[] combination(double[] weights, double[][]... sources) {
        double[] sum = null;
        double[] used = new double[weights.length];
        double[][] terms = new double[weights.length][];
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            double[] term = sources[i / rules.size()][i % rules.size()];
            if (weights[i] != 0 && sum == null) {
                sum = workspace.take();
                workspace.affine(weights[i], term, 0, sum);
            } else if (weights[i] != 0) {
                used[count] = weights[i];
                terms[count++] = term;
            }
        }
        if (sum == null) {
            return workspace.filled(0);
        }
        workspace.kernels().addCombination(used, terms, count, workspace.size(), sum);
        return sum;
    }
}
