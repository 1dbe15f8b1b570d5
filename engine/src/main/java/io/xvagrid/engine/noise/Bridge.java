package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A block's zero-mean state on any day, exact and the same whichever days are asked for. It keeps only the nodes above the
 * last day asked for, so rising days are cheapest.
 */
public final class Bridge {
    /** A day between two others. A component is drawn when it is first needed, from only those that it depends on. */
    private final class Node {
        final int day;
        private final Node left;
        private final Node right;

        /** The components of the state, then their normals. */
        private final double[] @Nullable [] vectors = new double[2 * size][];

        private BridgeRules.Rule @Nullable [] byComponent;

        /** Day 0. */
        Node() {
            day = 0;
            left = this;
            right = this;
            Arrays.fill(vectors, workspace.filled(0));
        }

        /** A forward step has the same node on both sides. */
        Node(Node left, int day, Node right) {
            this.day = day;
            this.left = left;
            this.right = right;
        }

        double[] component(int component) {
            double[] drawn = vectors[component];
            if (drawn == null) {
                if (byComponent == null) {
                    byComponent = rules.of(left.day, day, Math.max(day, right.day));
                }
                BridgeRules.Rule rule = byComponent[component];
                double[][] terms = new double[rule.sources().length][];
                for (int k = 0; k < terms.length; k++) {
                    terms[k] = source(rule.sources()[k]);
                }
                drawn = workspace.take();
                workspace.combine(0, rule.weights(), terms, drawn);
                vectors[component] = drawn;
            }
            return drawn;
        }

        private double[] source(int number) {
            if (number < 2 * size) {
                return number < size ? left.component(number) : right.component(number - size);
            }
            double[] normals = vectors[number - size];
            if (normals == null) {
                normals = workspace.take();
                noise.normals(day, number - 2 * size, normals);
                vectors[number - size] = normals;
            }
            return normals;
        }

        void release() {
            for (double[] vector : vectors) {
                if (vector != null) {
                    workspace.give(vector);
                }
            }
        }
    }

    private final BridgeRules rules;
    private final int size;
    private final Noise noise;
    private final Workspace workspace;
    private final DrawCache.Shelf shelf;
    private final double[] @Nullable [] kept;
    private final List<Node> spine = new ArrayList<>();
    private final List<Node> descent = new ArrayList<>();
    private Node last;

    Bridge(BridgeRules rules, Noise noise, Workspace workspace, DrawCache.Shelf shelf) {
        this.shelf = shelf;
        this.rules = rules;
        this.noise = noise;
        this.workspace = workspace;
        size = rules.size();
        kept = new double[size][];
        last = new Node();
        spine.add(last);
    }

    /** One vector for each component, valid until another day is asked for. The caller must not change them. */
    public double[][] stateOn(int day) {
        double[][] state = new double[size][];
        for (int component = 0; component < size; component++) {
            state[component] = componentOn(day, component);
        }
        return state;
    }

    /** One of those vectors. */
    public double[] componentOn(int day, int component) {
        int place = day * size + component;
        if (shelf.has(place)) {
            double[] copy = Objects.requireNonNullElseGet(kept[component], workspace::take);
            kept[component] = copy;
            if (shelf.read(place, copy)) {
                return copy;
            }
        }
        if (last.day != day) {
            last = descendTo(day);
        }
        double[] drawn = last.component(component);
        shelf.offer(place, drawn);
        return drawn;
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
}
