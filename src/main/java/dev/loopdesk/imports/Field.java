package dev.loopdesk.imports;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.LocalizedInput;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a column can mean, with the headers under which Zendesk, Freshdesk, osTicket and people write it. */
@Schema(name = "ImportField")
public enum Field implements Keyword {
    FORMER_ID("ticket id|ticket number|id|number|ticket"),
    SUBJECT("subject|title"),
    DESCRIPTION("description|body|message|text"),
    STATUS("status|current status|state"),
    PRIORITY("priority"),
    EMAIL("requester email|from email|customer email|email|e mail|email address|contact id"),
    NAME("requester|requester name|from|full name|customer|customer name|name"),
    PHONE("phone|phone number|work phone|mobile phone"),
    COMPANY("organization|company|company name"),
    ASSIGNEE("assignee|agent|agent assigned|assigned to"),
    CATEGORY("category|help topic|ticket type|type"),
    TAGS("tags"),
    CREATED_AT("created at|created time|date created|created|requested"),
    FIRST_RESPONSE_AT("initial response time|first response at|first response"),
    RESOLVED_AT("solved at|resolved time|resolved at|resolved"),
    CLOSED_AT("closed time|closed date|closed at|closed"),
    UPDATED_AT("updated at|last update time|last updated time|last updated|updated");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> headers;

    Field(String headers) {
        this.headers = List.of(headers.split("\\|"));
    }

    /** The header that is most likely this field's. */
    Optional<String> among(List<String> given) {
        return headers.stream()
                .flatMap(known -> given.stream().filter(header -> plain(header).equals(known)))
                .findFirst();
    }

    boolean isTime() {
        return name().endsWith("_AT");
    }

    static String plain(String header) {
        return LocalizedInput.plain(header)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_:-]+", " ")
                .strip();
    }

    @Override
    public String label() {
        return this == FORMER_ID
                ? "Former number"
                : this == EMAIL ? "Customer's address" : this == NAME ? "Customer's name" : Keyword.super.label();
    }
}
