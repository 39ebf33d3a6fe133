package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.LoopbackTls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** nginx as docs/deployment.md sets it up, with other names, ports and certificate, and without IPv6. */
final class Nginx implements AutoCloseable {

    private static final String AROUND_THE_SERVERS = """
            daemon off;
            pid nginx.pid;
            error_log stderr;
            events {}
            http {
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                scgi_temp_path scgi;
                uwsgi_temp_path uwsgi;
                %s
            }
            """;

    final int port = LoopbackServer.freePort();
    final int plainPort = LoopbackServer.freePort();
    private final Daemon daemon;

    Nginx(LoopbackTls tls) throws IOException {
        daemon = new Daemon("nginx", tls);
    }

    String url() {
        return "https://127.0.0.1:" + port;
    }

    /** What the manual has Loopdesk started with. */
    Map<String, String> variables() throws IOException {
        return fromTheManual("ini")
                .replace("https://help.example.com", url())
                .lines()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    void startInFrontOf(int loopdeskPort) throws IOException {
        String servers = fromTheManual("nginx").replaceAll("listen \\[::].*", "");
        for (var change : Map.of(
                        "listen 443",
                        "listen 127.0.0.1:" + port,
                        "listen 80",
                        "listen 127.0.0.1:" + plainPort,
                        "help.example.com",
                        "127.0.0.1",
                        "/etc/ssl/loopdesk/fullchain.pem",
                        "tls.crt",
                        "/etc/ssl/loopdesk/privkey.pem",
                        "tls.key",
                        "http://127.0.0.1:8080",
                        "http://127.0.0.1:" + loopdeskPort)
                .entrySet()) {
            assertThat(servers).contains(change.getKey());
            servers = servers.replace(change.getKey(), change.getValue());
        }
        daemon.start(AROUND_THE_SERVERS.formatted(servers), port, "-p", daemon.folder + "/", "-e", "stderr");
    }

    private static String fromTheManual(String language) throws IOException {
        String page = Files.readString(Path.of("docs/deployment.md"));
        assertThat(page).contains("```" + language + "\n");
        return page.replaceFirst("(?s).*?```" + language + "\n(.*?)```.*", "$1");
    }

    @Override
    public void close() throws IOException {
        daemon.close();
    }
}
