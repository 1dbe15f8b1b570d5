package io.xvagrid.cluster;

import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The schedulers' cluster ports. Names are looked up afresh each time, since pods come and go behind them. */
public record Seeds(List<HostAndPort> names) {
    private static final int CONNECT_MILLIS = 1000;

    /** Reads the values of --join. */
    public static Seeds parse(List<String> addresses) {
        return new Seeds(addresses.stream().map(Seeds::parse).toList());
    }

    private static HostAndPort parse(String address) {
        String refusal = "--join has '" + address + "'; expected HOST:PORT, with a scheduler's --cluster-port";
        try {
            HostAndPort seed = HostAndPort.fromString(address.strip());
            if (seed.getHost().isEmpty() || seed.getPortOrDefault(0) == 0) {
                throw new SetupException(refusal);
            }
            return seed;
        } catch (IllegalArgumentException e) {
            throw new SetupException(refusal, e);
        }
    }

    /** Every address of every name, as IP:PORT. A name that has none yet is left out. */
    List<String> addresses() {
        return resolve()
                .map(seed -> HostAndPort.fromParts(seed.getAddress().getHostAddress(), seed.getPort())
                        .toString())
                .distinct()
                .toList();
    }

    public boolean anyListening() {
        return resolve().anyMatch(Seeds::isListening);
    }

    private Stream<InetSocketAddress> resolve() {
        return names.stream().flatMap(name -> {
            try {
                return Arrays.stream(InetAddress.getAllByName(name.getHost()))
                        .map(address -> new InetSocketAddress(address, name.getPort()));
            } catch (UnknownHostException e) {
                return Stream.empty();
            }
        });
    }

    private static boolean isListening(InetSocketAddress seed) {
        try (Socket socket = new Socket()) {
            socket.connect(seed, CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
