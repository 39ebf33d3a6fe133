package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiHabitsTest extends DeskTest {

    @Test
    void aProblemNamesItsRequestAndACorrelationIdIsKept() {
        String id = "order." + "7".repeat(122);

        Response refusal = Api.send(agent.request("/api/v1/tickets/1").header("X-Correlation-ID", id))
                .expect(404);

        assertThat(refusal.header("X-Request-Id")).isEqualTo(id).isEqualTo(refusal.header("X-Correlation-ID"));
        assertThat(refusal.at("instance")).isEqualTo("urn:loopdesk:request:" + id);
    }

    @ParameterizedTest
    @CsvSource({
        "/api/v1/tickets/%00, application/problem+json",
        "/api/v1/tickets/a%2Fb, application/problem+json",
        "/api/v1/tickets?tag[]=a, application/problem+json",
        "/scim/v2/Users/%00, application/scim+json",
        "/tickets/%00, text/html"
    })
    void whatTomcatRefusesIsAnsweredInOurOwnForm(String path, String type) throws IOException {
        try (var socket = new Socket("127.0.0.1", URI.create(desk.url).getPort())) {
            socket.getOutputStream()
                    .write("GET %s HTTP/1.0\r\n\r\n".formatted(path).getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 400")
                    .contains("Content-Type: " + type, "The request cannot be read");
        }
    }

    @Test
    void limitIsAnotherNameForThePageSizeAndTemplatesAreListedByChannel() {
        assertThat(admin.get("/notifications/templates?channel=SMS&limit=2").each("channels.1"))
                .hasSize(2);
        assertThat(admin.get("/statuses?limit=1&per_page=3").each("id")).hasSize(3);
    }

    @Test
    void aReplyWithFilesIsStoredOnceUnderAKeyOf256Characters() {
        String path = "/api/v1/tickets/" + submit() + "/replies/with-files";
        BiFunction<Integer, String, Response> reply = (length, text) -> Api.send(Upload.post(
                agent.request(path).header("Idempotency-Key", "k".repeat(length)),
                List.of(Map.entry("body", "Here is the log.")),
                List.of(new Upload("server.log", text))));

        List<Response> both = together(List.of(() -> reply.apply(256, "One"), () -> reply.apply(256, "One")));

        assertThat(both.get(0).expect(201).at("id"))
                .isEqualTo(both.get(1).expect(201).at("id"));
        assertThat(reply.apply(256, "Two").expect(409).at("code")).isEqualTo("idempotency_conflict");
        reply.apply(257, "One").expect(400);
        assertThat(backstage.storedFiles()).hasSize(1);
    }

    @Test
    void aNewTicketTakesMetadataAndFromStaffTags() {
        String known = agent.post("/tags", "name", "Billing").expect(201).at("id");
        Object[] fields = {
            "subject",
            "a",
            "description",
            "b",
            "tags",
            List.of(" VIP ", known),
            "metadata",
            Map.of("plan", Map.of("seats", 5))
        };

        Response ticket = agent.post("/tickets", fields).expect(201);
        Response customers =
                desk.ticket(customer.post("/tickets", fields).expect(201).at("id"));

        assertThat(ticket.at("tags")).isEqualTo("[\"billing\",\"vip\"]");
        assertThat(customers.at("tags")).isEqualTo("[]");
        assertThat(List.of(ticket, customers))
                .allSatisfy(each -> assertThat(each.at("metadata.plan.seats")).isEqualTo("5"));
        assertThat(agent.post(
                                "/tickets",
                                "subject",
                                "a",
                                "description",
                                "b",
                                "metadata",
                                Map.of("a", "x".repeat(16_000)))
                        .faultyFields())
                .containsExactly("metadata");
    }

    @Test
    void aWebhookCarriesTheCustomFields() {
        List<Call> calls = new CopyOnWriteArrayList<>();
        String category = add("/categories", "name", "Orders");
        add(
                "/custom-fields",
                "label",
                "Order",
                "assignments",
                List.of(Map.of("category_id", category, "visible", true)));
        try (var receiver = new LoopbackServer(0, call -> Answer.json(200, String.valueOf(calls.add(call))))) {
            add("/webhooks", "url", receiver.url(), "events", List.of("ticket.created"));

            submit("category_id", category, "custom_fields", Map.of("order", "A-1"));

            assertThat(calls.get(0).json().at("/ticket/custom_fields/order").asText())
                    .isEqualTo("A-1");
        }
    }
}
