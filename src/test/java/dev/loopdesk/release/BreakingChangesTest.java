package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks that hold a release, tried on made-up changes. Each change is a place in the document and its new fields. */
class BreakingChangesTest {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static JsonNode released;

    @BeforeAll
    static void readTheFirstRelease() throws IOException {
        released = new Release(Release.ALL.resolve("0c5ca14")).apiDescription();
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
        TICKETS                          | {"post": null}              | post /api/v1/tickets is gone
        TICKETS/post                     | {"operationId": "other"}    | post /api/v1/tickets has another operationId
        TICKETS/post                     | {"x-permission": "admin"}   | post /api/v1/tickets has another x-permission
        TICKETS/post/responses           | {"201": null}               | post /api/v1/tickets gives 201 is gone
        TICKETS/post/requestBody/content | {"application/json": null}  | post /api/v1/tickets takes application/json is gone
        TICKETS/get                      | {"requestBody": {"required": true}} | get /api/v1/tickets needs a body
        TICKETS/get/parameters/0         | {"name": "sheet"}           | get /api/v1/tickets query page is gone
        TICKETS/get/parameters/0         | {"required": true}          | get /api/v1/tickets query page is required
        TICKETS/get/parameters/0/schema  | {"type": "string"}          | get /api/v1/tickets query page has another type
        TICKETS/get/parameters/1/schema  | {"default": 3}              | get /api/v1/tickets query per_page has another default
        TICKETS/get/parameters/1/schema  | {"minimum": 5}              | get /api/v1/tickets query per_page has a higher minimum
        Ticket/properties                | {"number": null}            | get /api/v1/tickets/{} gives 200.number is gone
        Ticket/properties                | {"number": null}            | get /api/v1/tickets gives 200.data[].number is gone
        Ticket/properties/number         | {"type": "integer"}         | get /api/v1/tickets/{} gives 200.number has another type
        Ticket/properties/number         | {"nullable": true}          | get /api/v1/tickets/{} gives 200.number may be null
        Ticket/properties/created_at     | {"format": "date"}          | get /api/v1/tickets/{} gives 200.created_at has another format
        Ticket                           | {"required": []}            | get /api/v1/tickets/{} gives 200.number may be missing
        NewTicket                        | {"required": ["priority"]}  | post /api/v1/tickets takes.priority is required
        NewTicket/properties             | {"follows": null}           | post /api/v1/tickets takes.follows is gone
        NewTicket/properties/follows     | {"nullable": false}         | post /api/v1/tickets takes.follows refuses null
        NewTicket/properties/follows     | {"enum": ["a"]}             | post /api/v1/tickets takes.follows takes only some values
        NewTicket/properties/priority    | {"enum": ["high"]}          | post /api/v1/tickets takes.priority lacks "low"
        NewTicket/properties/subject     | {"maxLength": 10}           | post /api/v1/tickets takes.subject has a lower maxLength
        """)
    void aBreakIsNamed(String place, String fields, String finding) throws IOException {
        assertThat(breaksFrom(place, fields)).contains(finding);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', textBlock = """
        TICKETS                       | {"put": {"operationId": "replace"}}
        TICKETS/post                  | {"summary": "Other words"}
        TICKETS/post/requestBody      | {"required": false}
        Ticket/properties             | {"language": {"type": "string"}}
        Ticket/properties/closed_at   | {"nullable": false}
        NewTicket                     | {"required": []}
        NewTicket/properties          | {"language": {"type": "string"}}
        NewTicket/properties/priority | {"enum": ["low", "medium", "high", "critical", "urgent"]}
        """)
    void anAdditionIsNone(String place, String fields) throws IOException {
        assertThat(breaksFrom(place, fields)).isEmpty();
    }

    @Test
    void anAnswerMayGainButNotLoseChangeOrReorder() throws IOException {
        String then = "{'a': null, 'list': [{'n': 1}, {'n': 2}]}";

        assertThat(lossesFrom(then, "{'a': null, 'b': 1, 'list': [{'n': 0}, {'n': 1, 'm': 1}, {'n': 2}]}"))
                .isEmpty();
        assertThat(List.of(
                        "{'list': [{'n': 1}, {'n': 2}]}",
                        "{'a': 1, 'list': [{'n': 1}, {'n': 2}]}",
                        "{'a': null, 'list': [{'n': 1}]}",
                        "{'a': null, 'list': [{'n': 2}, {'n': 1}]}"))
                .allSatisfy(now -> assertThat(lossesFrom(then, now)).hasSize(1));
    }

    private static List<String> lossesFrom(String then, String now) throws IOException {
        return Losses.between("", JSON.readTree(then.replace('\'', '"')), JSON.readTree(now.replace('\'', '"')));
    }

    /** A null removes the field. */
    private static List<String> breaksFrom(String place, String fields) throws IOException {
        JsonNode changed = released.deepCopy();
        var part = (ObjectNode) changed.at(
                place.startsWith("TICKETS")
                        ? place.replace("TICKETS", "/paths/~1api~1v1~1tickets")
                        : "/components/schemas/" + place);
        JSON.readTree(fields).forEachEntry((name, value) -> {
            if (value.isNull()) {
                part.remove(name);
            } else {
                part.set(name, value);
            }
        });
        assertThat(changed).isNotEqualTo(released);
        return BreakingChanges.between(released, changed);
    }
}
