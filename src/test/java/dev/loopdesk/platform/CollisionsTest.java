package dev.loopdesk.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class CollisionsTest extends DeskTest {

    @Test
    void aReferenceToWhatIsBeingDeletedIsNoFaultOfOurs() {
        String ticket = "/tickets/" + submit();
        String contact = "/contacts/" + admin.post("/contacts", "email", GUEST).at("id");

        for (int round = 0; round < 8; round++) {
            String name = "Sample " + round;
            race(ticket, "group_id", "/admin/groups/", add("/groups", "name", name));
            race(ticket, "category_id", "/admin/categories/", add("/categories", "name", name));
            race(
                    ticket,
                    "status_id",
                    "/admin/statuses/",
                    add("/statuses", "name", name, "state", stateOfTicket(ticket)));
            race(
                    contact,
                    "company_id",
                    "/admin/companies/",
                    admin.post("/companies", "name", name).at("id"));
        }
    }

    private String stateOfTicket(String path) {
        return admin.get(path).at("state");
    }

    private void race(String path, String field, String list, String id) {
        List<Response> answers = together(List.of(() -> admin.patch(path, field, id), () -> admin.delete(list + id)));

        assertThat(answers.get(0).status()).as(field).isIn(200, 400, 409);
        assertThat(answers.get(1).status()).as(list).isIn(200, 204, 409);
    }

    @Test
    void aStatementThatFailsKeepsItsValuesOutOfTheLog(CapturedOutput log) {
        for (int round = 0; round < 5; round++) {
            String email = round + "marked@example.test";
            Supplier<Response> add = () -> admin.post("/contacts", "email", email, "name", "marked");
            assertThat(together(List.of(add, add, add)))
                    .extracting(Response::status)
                    .containsOnly(201, 409);
        }

        assertThat(log).doesNotContain("marked");
        assertThatThrownBy(() -> database.sql("update contact set email = ?")
                        .param("marked@example.test")
                        .update())
                .hasMessageContaining("duplicate key")
                .hasMessageNotContaining("marked");
    }
}
