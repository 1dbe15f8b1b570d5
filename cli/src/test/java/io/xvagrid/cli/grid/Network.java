package io.xvagrid.cli.grid;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Relays the connections to 127.0.2.N on to 127.0.1.N. While it is split, nothing passes between odd and even
 * servers, and neither side is told. A connection from 127.0.0.1 has no side, and always passes.
 */
final class Network implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<java.io.Closeable> sockets = new CopyOnWriteArrayList<>();
    private volatile boolean split;

    void relay(int server, int port) throws IOException {
        ServerSocket listener = new ServerSocket(port, 50, InetAddress.getByName("127.0.2." + server));
        sockets.add(listener);
        background(() -> {
            while (true) {
                Socket from = listener.accept();
                background(() -> connect(from, server, port));
            }
        });
    }

    void setSplit(boolean split) {
        this.split = split;
    }

    private Void connect(Socket from, int server, int port) throws Exception {
        byte[] source = from.getInetAddress().getAddress();
        boolean crosses = source[2] != 0 && source[3] % 2 != server % 2;
        try (from;
                Socket to = new Socket("127.0.1." + server, port)) {
            sockets.add(to);
            from.setTcpNoDelay(true);
            to.setTcpNoDelay(true);
            background(() -> pump(to, from, crosses));
            return pump(from, to, crosses);
        }
    }

    /** Holds bytes back, as TCP would, rather than dropping them. */
    private Void pump(Socket from, Socket to, boolean crosses) throws IOException, InterruptedException {
        try (to) {
            byte[] buffer = new byte[1 << 16];
            while (true) {
                int count = from.getInputStream().read(buffer);
                while (crosses && split) {
                    Thread.sleep(50);
                }
                if (count < 0) {
                    return null;
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        }
    }

    /** Each of these ends by an exception when its socket closes. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void background(Callable<Void> work) {
        threads.submit(work);
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        for (java.io.Closeable socket : sockets) {
            socket.close();
        }
    }
}
