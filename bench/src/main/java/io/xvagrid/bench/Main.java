package io.xvagrid.bench;

import io.xvagrid.bench.jmh.Microbenchmarks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs the named workloads in this JVM, and prints a line for each {@link Figure}. */
public final class Main {
    private Main() {}

    /** Takes "full" or "smoke", the directory of the generated books, the grid's address, and then the workloads. */
    public static void main(String[] arguments) {
        boolean smoke = arguments[0].equals("smoke");
        Stopwatch watch = new Stopwatch(smoke);
        BookWorkloads books = new BookWorkloads(Path.of(arguments[1]), watch);
        int swaps = smoke ? 10 : 100;
        for (String workload : Arrays.copyOfRange(arguments, 3, arguments.length)) {
            List<Figure> figures = switch (workload) {
                case "w1" -> SwapWorkloads.onGrid(swaps, smoke ? 1024 : 10_000, watch);
                case "w1-off-grid" -> SwapWorkloads.offGrid(swaps, smoke ? 256 : 10_000, watch);
                case "w2" -> BermudanWorkload.run(smoke ? 4096 : 100_000, smoke ? 2 : 8, watch);
                case "w3" -> LmmWorkload.run(smoke ? 4096 : 20_000, watch);
                case "sampling" -> SwapWorkloads.sampling(swaps, smoke ? 1024 : 8192, smoke ? 4 : 32);
                case "threads" -> books.threads();
                case "scaling" -> books.scaling();
                case "grid" -> books.grid(arguments[2]);
                case "one-set" -> books.oneSet();
                case "kernels" -> Microbenchmarks.run(smoke);
                default -> throw new IllegalArgumentException("there is no workload " + workload);
            };
            figures.forEach(figure -> System.out.println(figure.line()));
        }
    }
}
