package dev.loopdesk.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.LoopbackTls;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;

/** What the manual's server blocks promise. */
record ProxyChecks(Desk desk, Nginx nginx) {

    /** Another address of this machine, and not that of a trusted proxy. */
    private static final String VISITOR = "127.0.0.3";

    private static final String CLAIMED = "127.0.0.99";
    private static final String NEIGHBOUR = "neighbour.example.test";

    void visitorsCannotChooseTheirAddressOrOrganization() throws IOException {
        desk.admin
                .post(
                        "/admin/organizations",
                        "name",
                        "Neighbour",
                        "slug",
                        "neighbour",
                        "host",
                        NEIGHBOUR,
                        "admin_email",
                        Desk.ADMIN)
                .expect(201);
        String body = "{\"email\": \"%s\", \"password\": \"%s\"}".formatted(Desk.ADMIN, Api.PASSWORD);
        String request = String.join(
                "\r\n",
                "POST /api/v1/auth/login HTTP/1.0",
                "Host: 127.0.0.1",
                "X-Forwarded-For: " + CLAIMED,
                "X-Forwarded-Host: " + NEIGHBOUR,
                "Content-Type: application/json",
                "Content-Length: " + body.length(),
                "",
                body);
        try (Socket socket = LoopbackTls.CLIENT
                .getSocketFactory()
                .createSocket("127.0.0.1", nginx.port, InetAddress.getByName(VISITOR), 0)) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .as("a sign-in with a password that only the first organization knows")
                    .startsWith("HTTP/1.1 200");
        }
        assertThat(desk.admin.get("/me/sign-ins").each("address"))
                .contains(VISITOR)
                .doesNotContain(CLAIMED);
    }

    void redirectsStayOnHttps() {
        Response signIn = Api.send(desk.anonymous.request("/tickets"));
        assertThat(signIn.expect(302).header("Location")).isEqualTo("/login?next=%2Ftickets");
        assertThat(signIn.header("Strict-Transport-Security")).isNotNull();
        Response plain =
                Api.send(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + nginx.plainPort + "/submit")));
        assertThat(plain.expect(301).header("Location")).isEqualTo("https://127.0.0.1/submit");
    }

    void theLargestFileGetsThrough(String projectId) {
        String ticket = "/tickets/"
                + desk.admin
                        .post(
                                "/tickets",
                                "project_id",
                                projectId,
                                "subject",
                                "A large file",
                                "description",
                                "Attached.")
                        .expect(201)
                        .at("id");
        desk.admin
                .upload(
                        ticket + "/attachments",
                        new Upload("large.log", "A line of a log.....\n".repeat(25_000_000 / 21)))
                .expect(201);
        desk.admin.post(ticket + "/close").expect(200);
    }
}
