package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import org.junit.jupiter.api.Test;

/** Requests as nginx passes them on unless it is told otherwise: in HTTP/1.0, and with nothing to show that TLS was used. */
class PublicAddressesTest extends DeskTest {

    private static final String OTHER_HOST = "proxy.example.test";

    @Test
    void aVisitorIsSentToTheSignInAndOnFromIt() throws IOException {
        Visitor browser = desk.visitor();
        String form = "email=%s&password=%s&_csrf=%s"
                .formatted(
                        agent.email(),
                        URLEncoder.encode(Api.PASSWORD, UTF_8),
                        browser.open("/login")
                                .html()
                                .selectFirst("[name=_csrf]")
                                .val());
        String headers = "Content-Type: application/x-www-form-urlencoded\r\nCookie: loopdesk_csrf="
                + browser.cookie("loopdesk_csrf");

        assertThat(locationIn(passOn("GET /tickets", "Accept: text/html", ""))).isEqualTo("/login?next=%2Ftickets");
        assertThat(locationIn(passOn("POST /login", headers, form))).isEqualTo("/tickets");
    }

    @Test
    void camundasApplicationsAndTheApiDocsRedirectWithinTheSite() throws IOException {
        String session = "Cookie: loopdesk_session=" + desk.browserOf(admin).cookie("loopdesk_session");

        assertThat(locationIn(passOn("GET /camunda/app/tasklist/", session, "")))
                .isEqualTo("/camunda/app/tasklist/default/");
        assertThat(locationIn(passOn("GET /camunda/app/cockpit/", session, "")))
                .isEqualTo("/camunda/app/cockpit/default/");
        assertThat(locationIn(passOn("GET /api/v1/docs", session, ""))).startsWith("/api/v1/swagger-ui/");
    }

    @Test
    void programsAreGivenAddressesUnderTheBaseUrl() throws IOException {
        String headers = "Content-Type: application/json\r\nAuthorization: Bearer " + admin.token();
        String files = "/tickets/" + submit() + "/attachments";
        String file = customer.upload(files, new Upload("server.log", "A line")).at("data.0.id");

        assertThat(locationIn(passOn("GET /api/v1" + files + "/" + file, headers, "")))
                .startsWith(desk.url + "/files/");
        assertThat(locationIn(passOn("POST /scim/v2/Users", headers, "{\"userName\": \"new@example.test\"}")))
                .startsWith(desk.url + "/scim/v2/Users/");
        assertThat(passOn("OPTIONS /engine-rest/filter", headers, ""))
                .contains(desk.url + "/engine-rest/filter")
                .doesNotContain(OTHER_HOST);
        assertThat(passOn("GET /api/v1/openapi.json/swagger-config", headers, ""))
                .contains("/api/v1/openapi.json")
                .doesNotContain(OTHER_HOST);
    }

    private String passOn(String methodAndPath, String headers, String body) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(desk.url).getPort())) {
            socket.getOutputStream()
                    .write("%s HTTP/1.0\r\nHost: %s\r\nContent-Length: %d\r\n%s\r\n\r\n%s"
                            .formatted(methodAndPath, OTHER_HOST, body.length(), headers, body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String locationIn(String answer) {
        assertThat(answer).contains("\r\nLocation: ");
        return answer.replaceFirst("(?s).*?\r\nLocation: (\\S*).*", "$1");
    }
}
