package io.xvagrid.cli.grid;

import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.ListWorkersResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva workers}. */
@Command(name = "workers", description = "Lists a grid's workers.")
public final class WorkersCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        ListWorkersResponse grid = server.withClient(XvaClient::workers);
        Statuses.print(command, json, grid, Statuses.table(grid));
    }
}
