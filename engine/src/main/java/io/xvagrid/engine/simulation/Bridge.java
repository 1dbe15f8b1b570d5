package io.xvagrid.engine.simulation;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A block's zero-mean state on any day, exact and the same whichever days are asked for. It keeps only the nodes above
 * the last day asked for, so rising days are cheapest.
 */
final class Bridge {
    private static final class Node {
        final int day;
        final double[][] state;

        Node(int day, double[][] state) {
            this.day = day;
            this.state = state;
        }
    }

    private final BridgeRules rules;
    private final Noise noise;
    private final Workspace workspace;
    private final DrawCache.Shelf shelf;
    private final List<Node> spine = new ArrayList<>();
    private final List<Node> descent = new ArrayList<>();

    Bridge(BridgeRules rules, Noise noise, Workspace workspace, DrawCache.Shelf shelf) {
        this.shelf = shelf;
        this.rules = rules;
        this.noise = noise;
        this.workspace = workspace;
        double[][] start = new double[rules.size()][];
        Arrays.fill(start, workspace.filled(0));
        spine.add(new Node(0, start));
    }

    /** One vector for each component, valid until the next call. The caller must not change them. */
    double[][] stateOn(int day) {
        return stateOn(day, rules.size());
    }

    /** The same, where only the first components are needed. */
    double[][] stateOn(int day, int components) {
        double[][] state = shelf.find(day, components);
        if (state == null) {
            state = descendTo(day);
            shelf.offer(day, state, components);
        }
        return state;
    }

    private double[][] descendTo(int day) {
        int k = 0;
        while (rules.tree().spine(k) < day) {
            k++;
            if (k == spine.size()) {
                int next = rules.tree().spine(k);
                spine.add(draw(spine.get(k - 1), next, next, spine.get(k - 1)));
            }
        }
        Node left = spine.get(Math.max(0, k - 1));
        Node right = spine.get(k);
        for (int depth = 0; right.day != day; depth++) {
            int middle = rules.tree().split(left.day, right.day);
            if (depth == descent.size() || descent.get(depth).day != middle) {
                while (descent.size() > depth) {
                    workspace.give(descent.remove(descent.size() - 1).state);
                }
                descent.add(draw(left, middle, right.day, right));
            }
            if (day <= middle) {
                right = descent.get(depth);
            } else {
                left = descent.get(depth);
            }
        }
        return right.state;
    }

    private Node draw(Node left, int day, int rightDay, Node right) {
        int size = rules.size();
        double[][] normals = workspace.take(size);
        for (int component = 0; component < size; component++) {
            noise.normals(day, component, normals[component]);
        }
        double[][][] sources = {left.state, right.state, normals};
        double[][] weights = rules.weights(left.day, day, rightDay);
        double[][] state = new double[size][];
        double[] used = new double[3 * size];
        double[][] terms = new double[3 * size][];
        for (int component = 0; component < size; component++) {
            int count = 0;
            for (int i = 0; i < used.length; i++) {
                if (weights[component][i] != 0) {
                    used[count] = weights[component][i];
                    terms[count++] = sources[i / size][i % size];
                }
            }
            state[component] = workspace.filled(0);
            workspace.kernels().addCombination(used, terms, count, workspace.size(), state[component]);
        }
        workspace.give(normals);
        return new Node(day, state);
    }
}
