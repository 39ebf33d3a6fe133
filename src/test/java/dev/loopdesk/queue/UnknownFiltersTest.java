package dev.loopdesk.queue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class UnknownFiltersTest extends DeskTest {

    private static final String NOBODY = "01JQ8Z5X4M7N2P3R4S5T6V7W8X";

    @Test
    void aStateServesAsAStatusAndSeveralMayShareOneValue() {
        String open = submit();
        String resolved = submit();
        act(agent, resolved, "resolve");

        assertThat(listed(agent, "status=OPEN")).containsExactly(open);
        assertThat(listed(customer, "status=new,resolved")).containsExactlyInAnyOrder(open, resolved);
        assertThat(listed(agent, "status=in_progress")).isEmpty();
        assertThat(agent.get("/tickets?status=New&status=solved").at("detail")).contains("'solved'", "In progress");
        assertThat(desk.browserOf(agent)
                        .open("/tickets?status=solved")
                        .expect(400)
                        .text())
                .contains("There is no status");
    }

    @Test
    void everyFilterOfEveryListRefusesAValueThatNamesNothing() {
        submit();
        List<String> silent = new ArrayList<>();
        desk.anonymous.get("/openapi.json").json().get("paths").forEachEntry((path, methods) -> {
            for (JsonNode parameter : methods.at("/get/parameters")) {
                String name = parameter.get("name").asText();
                boolean isFreeText = name.matches("q|search|tag|cursor|customer_email|process_key");
                // An export has one order, whatever is asked for.
                boolean isIgnored = path.endsWith("/csv") && name.matches("sort|order");
                if (!isFreeText && !isIgnored && !path.matches(".*(\\{|/external/|/forges/).*")) {
                    Response answer = admin.send("GET", path + "?" + name + "=" + NOBODY, null);
                    if (answer.status() != 400) {
                        silent.add("%s?%s: %d".formatted(path, name, answer.status()));
                    }
                }
            }
        });

        assertThat(silent).isEmpty();
    }

    @Test
    void aTagMayBeAskedForBeforeItsFirstUseButTheAnswerSaysSo() {
        edit(submit(), "tags", List.of("vip"));

        assertThat(agent.get("/tickets?tag=vpi").expect(200).header("Warning")).contains("does not exist");
        assertThat(agent.get("/tickets?tag=VIP&priority=low").header("Warning")).isNull();
    }

    @Test
    void theProjectApiRefusesAnUnknownStatusToo() {
        Response key = admin.post(
                "/admin/projects/%s/keys".formatted(admin.get("/projects").at("data.0.id")));
        Function<String, Response> list = status -> Api.send(desk.anonymous
                .request("/api/v1/external/tickets?status=" + status)
                .header("X-Api-Key", key.at("key"))
                .header("X-Api-Secret", key.at("secret")));
        submit();

        assertThat(list.apply("open").at("total")).isEqualTo("1");
        assertThat(list.apply("solved").faultyFields()).containsExactly("status");
    }
}
