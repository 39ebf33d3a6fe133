package dev.loopdesk.contact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContactTest extends DeskTest {

    @Test
    void aCustomerIsAContactWhoMayBelongToACompany() {
        add("/custom-fields", "record_type", "company", "label", "Seats", "type", "number");
        add("/custom-fields", "record_type", "contact", "label", "Birthday", "type", "date");
        String ticket = submit();
        desk.submitAsGuest("", GUEST, "Another", "Customer.");
        String company = agent.post("/companies", "name", "Sample Ltd", "custom_fields", Api.json("seats", 12))
                .expect(201)
                .at("id");
        String contact = "/contacts/" + desk.ticket(ticket).at("contact_id");
        Visitor browser = desk.browserOf(agent);

        browser.press(browser.open(contact), "Save", "company_id", company, "custom_fields.birthday", "3.2.1990")
                .expect(200);

        assertThat(agent.get(contact).at("custom_fields.birthday")).isEqualTo("1990-02-03");
        assertThat(agent.get("/companies/" + company).at("custom_fields.seats")).isEqualTo("12");
        assertThat(listed(agent, "company_id=" + company)).containsExactly(ticket);
    }

    @Test
    void erasingACustomerLeavesNothingOfThemInAnyTableOrFile() {
        Api leaving = desk.account("Zebulon Sample", "user");
        String kept = submit();
        List<String> theirs = Stream.of(1, 2, 3)
                .map(n -> leaving.post("/tickets", "subject", "Zebulon's printer", "description", "Says Zebulon.")
                        .at("id"))
                .toList();
        theirs.forEach(id -> leaving.upload("/tickets/" + id + "/replies/with-files", new Upload("zebulon.txt", "Text"))
                .expect(201));
        act(agent, theirs.get(0), "close");
        act(agent, theirs.get(1), "merge", "target_id", kept);
        String erase = "/admin/contacts/" + desk.ticket(theirs.get(0)).at("contact_id") + "/erase";
        assertThat(tablesHolding("zebulon")).contains("ticket", "act_ru_variable", "delivery", "audit_entry");

        admin.post(erase).expect(204);

        assertThat(backstage.storedFiles()).isEmpty();
        assertThat(tablesHolding("zebulon")).isEmpty();
        theirs.forEach(id -> assertThat(tablesHolding(id)).isEmpty());
        assertThat(stateOf(kept)).isEqualTo("open");
    }

    private List<String> tablesHolding(String text) {
        return database
                .sql("select tablename from pg_tables where schemaname = 'public'")
                .query(String.class)
                .list()
                .stream()
                .filter(table -> database.sql(
                                "select exists (select from " + table + " r where cast(r as text) ilike ?)")
                        .param("%" + text + "%")
                        .query(Boolean.class)
                        .single())
                .toList();
    }
}
