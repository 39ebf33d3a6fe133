package dev.loopdesk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.Modeler;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** Input that is meant to exhaust a heap or a stack. Each call checks that it is refused, or made harmless. */
record HostileInput(Desk desk) {

    private static final int DEEP = 50_000;

    Map<String, Runnable> cases() {
        Visitor browser = desk.browserOf(desk.admin);
        Modeler modeler = new Modeler(desk);
        Map<String, Runnable> cases = new LinkedHashMap<>();
        cases.put("20 MB of JSON", () -> post("/api/v1/tickets", "[" + "1,".repeat(10_000_000))
                .expect(413));
        cases.put("20 MB as a webhook", () -> post("/webhooks/github/billing", "x".repeat(20_000_000))
                .expect(413));
        cases.put("deep JSON", () -> post("/api/v1/tickets", "{\"a\":".repeat(DEEP))
                .expect(400));
        cases.put(
                "deep JSON for MCP", () -> post("/mcp", "{\"a\":".repeat(DEEP)).expect(400));
        cases.put("deep XML as a model", () -> modeler.deploy("deep.bpmn", nested("definitions"))
                .expect(400));
        cases.put("deep XML as a logo", () -> logo(nested("svg").getBytes(UTF_8)));
        cases.put("an image of 60,000 by 60,000 pixels", () -> logo(pngClaiming(60_000)));
        cases.put("deep Markdown", () -> {
            Response ticket =
                    desk.admin.post("/tickets", "subject", "Deep", "description", "> ".repeat(DEEP - 9) + "bottom");
            assertThat(browser.open("/tickets/" + ticket.expect(201).at("number"))
                            .expect(200)
                            .html()
                            .select("blockquote"))
                    .hasSizeBetween(1, 16);
        });
        cases.put("deep MIME", () -> parked("Content-Type: message/rfc822\r\n\r\n".repeat(DEEP), "levels"));
        cases.put("40 MB of mail", () -> parked("\r\n" + "Words.\r\n".repeat(5_000_000), "35 MB"));
        return cases;
    }

    private Response post(String path, String body) {
        return desk.admin.send("POST", path, body);
    }

    private void logo(byte[] content) {
        assertThat(desk.admin
                        .upload("/admin/logo", new Upload("logo", "logo", content))
                        .faultyFields())
                .containsExactly("logo");
    }

    /** Mail is stored before it is read, so it is refused in the log. */
    private void parked(String rest, String reason) {
        Api.send(desk.admin
                        .request("/api/v1/inbound-mail")
                        .header("Content-Type", "message/rfc822")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                "From: guest@example.test\r\nSubject: Large\r\n" + rest)))
                .expect(202);
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> assertThat(
                        desk.admin.get("/admin/inbound-mail?status=parked").each("reason"))
                .anyMatch(given -> given.contains(reason)));
    }

    private static String nested(String tag) {
        return "<%s>".formatted(tag).repeat(DEEP) + "</%s>".formatted(tag).repeat(DEEP);
    }

    /** A small file whose header gives this width and height. */
    private static byte[] pngClaiming(int side) {
        ByteBuffer png = ByteBuffer.wrap(Upload.png("", "", 1, 1).content())
                .putInt(16, side)
                .putInt(20, side);
        var checksum = new CRC32();
        checksum.update(png.array(), 12, 17);
        return png.putInt(29, (int) checksum.getValue()).array();
    }
}
