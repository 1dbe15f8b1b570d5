package io.xvagrid.engine;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Prints the kernels' name and a digest of a small job's result, for a JVM of its own. */
final class ResultDigest {
    private ResultDigest() {}

    static String of(Kernels kernels) throws NoSuchAlgorithmException {
        Job job = Jobs.simulating(Jobs.mixedBook(Jobs.HULL_WHITE), "paths: 200 valuation { training_paths: 256 }")
                .build();
        // The tables that restate the inputs hold nothing simulated.
        byte[] bytes = Runs.run(job, 1, kernels).toBuilder()
                .clearInputBook()
                .clearInputCurves()
                .clearInputCredit()
                .clearInputModels()
                .clearMarginTerms()
                .build()
                .toByteArray();
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    public static void main(String[] arguments) throws NoSuchAlgorithmException {
        System.out.println(Kernels.fastest().name() + " " + of(Kernels.fastest()));
    }
}
