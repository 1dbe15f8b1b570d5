package io.xvagrid.kernels;

import java.util.function.Consumer;

/** Runs every kernel on seeded inputs of awkward lengths and hashes the bits. Also a program, to be run at other widths. */
final class KernelDigest {
    private KernelDigest() {}

    public static void main(String[] args) {
        System.out.println(Kernels.fastest().name() + " " + of(Kernels.fastest()));
    }

    static long of(Kernels k) {
        long hash = 0;
        for (int n : new int[] {1, 7, 32, 33, 1000, 4097}) {
            for (Consumer<double[]> call : SampleCalls.on(k, n)) {
                double[] out = SampleCalls.output(n);
                call.accept(out);
                for (int i = 0; i < n; i++) {
                    hash = ScalarFunctions.subKey(hash, Double.doubleToLongBits(out[i]));
                }
            }
        }
        return hash;
    }
}
