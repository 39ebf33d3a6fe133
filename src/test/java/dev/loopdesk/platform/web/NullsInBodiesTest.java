package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;

class NullsInBodiesTest extends DeskTest {

    record Nested(Optional<List<String>> optional, Set<String> set, Map<String, List<List<String>>> deep) {}

    @Autowired
    private ObjectMapper json;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'optional': [null]",
                "'set': [null]",
                "'deep': {'key': [null]}",
                "'deep': {'key': [['a', null]]}"
            })
    void aNullInAListIsRefusedAtAnyDepth(String field) {
        assertThatThrownBy(() -> json.readValue("{%s}".formatted(field.replace('\'', '"')), Nested.class))
                .hasMessageContaining("may not hold null");
    }

    @Test
    void nullsThatProgramsCouldAlwaysSendStillMeanNothing() {
        send("POST /admin/groups", "{'name': 'a', 'member_ids': [null]}").expect(201);
        send("PUT /notifications/preferences", "{'events': {'ticket_created': [null]}}")
                .expect(200);
        send("POST /admin/calendars", "{'name': 'a', 'hours': {'mon': null, 'tue': [['9', '17']]}}")
                .expect(201);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[null]", "[[null, null]]", "[['09:00', null]]"})
    void aDayOfNullsIsRefusedByName(String day) {
        Response refusal = send(
                "POST /admin/calendars",
                "{'name': 'Office', 'hours': {'mon': %s, 'tue': [['9', '17']]}}".formatted(day));

        assertThat(refusal.faultyFields()).containsExactly("hours.mon");
    }

    @Test
    void noMapOfAnyBodyFailsOnANull() {
        String ticket = submit();
        String run = admin.upload(
                        "/admin/imports?kind=tickets", new Upload("file", "a.csv", "Subject\nOne".getBytes(UTF_8)))
                .at("id");
        String fields = "'custom_fields': {'a': null, 'b': [null]}";
        Map<String, String> bodies = Map.of(
                "POST /tickets",
                "{'subject': 'a', 'description': 'b', 'tags': [null], %s}".formatted(fields),
                "PATCH /tickets/" + ticket,
                "{'tags': [null], %s}".formatted(fields),
                "POST /contacts",
                "{'email': 'a@example.test', %s}".formatted(fields),
                "POST /companies",
                "{'name': 'a', %s}".formatted(fields),
                "PUT /notifications/preferences",
                "{'channels': {'email': null}, 'events': {'a': null, 'ticket_created': [null]}}",
                "POST /notifications/send",
                "{'channel': 'email', 'recipient': 'a@example.test', 'template_id': 'ticket_created', 'variables': {'a': null}}",
                "POST /admin/imports/%s/start".formatted(run),
                "{'columns': {'subject': null, 'a': null}}",
                "POST /admin/groups",
                "{'name': 'a', 'scope': [null], 'member_ids': [null]}");

        assertThat(bodies)
                .allSatisfy((route, body) ->
                        assertThat(send(route, body).status()).as(route).isIn(200, 201, 202, 400));
    }

    private Response send(String route, String body) {
        return admin.send(route.split(" ")[0], "/api/v1" + route.split(" ")[1], body.replace('\'', '"'));
    }
}
