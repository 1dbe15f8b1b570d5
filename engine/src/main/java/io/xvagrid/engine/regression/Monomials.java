package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The monomials of a few variables up to a total degree, lowest degree first: 1, the variables, their products. */
final class Monomials {
    private static final Map<List<Integer>, Monomials> KNOWN = new ConcurrentHashMap<>();

    private final int variables;
    /** By monomial: the one that gives it when multiplied by its leading variable. */
    private final int[] parents;

    private final List<int[]> powers = new ArrayList<>();
    private final Map<List<Integer>, Integer> places = new HashMap<>();

    private Monomials(int variables, int degree) {
        this.variables = variables;
        add(new int[variables]);
        for (int parent = 0; parent < size() && IntStream.of(powers.get(parent)).sum() < degree; parent++) {
            for (int variable = 0; variable < variables; variable++) {
                int[] raised = powers.get(parent).clone();
                raised[variable]++;
                add(raised);
            }
        }
        parents = new int[size()];
        for (int monomial = 1; monomial < parents.length; monomial++) {
            parents[monomial] = shifted(monomial, leadingVariable(monomial), -1);
        }
    }

    static Monomials of(int variables, int degree) {
        return KNOWN.computeIfAbsent(List.of(variables, degree), key -> new Monomials(variables, degree));
    }

    int size() {
        return powers.size();
    }

    int variables() {
        return variables;
    }

    int power(int monomial, int variable) {
        return powers.get(monomial)[variable];
    }

    /** The first variable of a monomial other than 1. */
    int leadingVariable(int monomial) {
        int variable = 0;
        while (power(monomial, variable) == 0) {
            variable++;
        }
        return variable;
    }

    /** The monomial with one variable's power changed, or -1 if there is none. */
    int shifted(int monomial, int variable, int change) {
        int[] changed = powers.get(monomial).clone();
        changed[variable] += change;
        return places.getOrDefault(key(changed), -1);
    }

    /** Given the variables in {@code columns[1]} onwards, fills in the first count columns. */
    void complete(Kernels kernels, double[][] columns, int count, int n) {
        Arrays.fill(columns[0], 0, n, 1);
        for (int monomial = variables + 1; monomial < count; monomial++) {
            kernels.multiply(columns[parents[monomial]], columns[1 + leadingVariable(monomial)], n, columns[monomial]);
        }
    }

    private void add(int[] monomial) {
        if (places.putIfAbsent(key(monomial), size()) == null) {
            powers.add(monomial);
        }
    }

    private static List<Integer> key(int[] monomial) {
        return IntStream.of(monomial).boxed().toList();
    }
}
