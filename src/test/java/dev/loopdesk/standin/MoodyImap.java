package dev.loopdesk.standin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

/** Stands before an IMAP server, and answers some commands itself, as a server whose store is out of reach does. */
public final class MoodyImap implements AutoCloseable {

    /** Gives the answer to a command, without its tag, or null to pass the command on. */
    public volatile UnaryOperator<String> answers = command -> null;

    private final ServerSocket door = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public MoodyImap(int realPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = door.accept();
                threads.submit(() -> relay(client, realPort));
            }
        });
    }

    public int port() {
        return door.getLocalPort();
    }

    private boolean relay(Socket client, int realPort) throws IOException {
        try (client;
                var server = new Socket(InetAddress.getLoopbackAddress(), realPort);
                var commands = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1))) {
            threads.submit(() -> server.getInputStream().transferTo(client.getOutputStream()));
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                String own = answers.apply(line);
                String sent = own == null ? line : line.split(" ")[0] + " " + own;
                (own == null ? server : client).getOutputStream().write((sent + "\r\n").getBytes(ISO_8859_1));
            }
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        door.close();
        threads.shutdownNow();
    }
}
