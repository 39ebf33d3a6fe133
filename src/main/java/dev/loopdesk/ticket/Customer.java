package dev.loopdesk.ticket;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The person who asked. A guest has no account id, and one who gave no address has an empty one. */
@Embeddable
public record Customer(
        @Column(name = "customer_id") @Nullable String id,
        @Column(name = "customer_name") String name,
        @Column(name = "customer_email") String email) {

    public static final Customer UNKNOWN = new Customer(null, "Anonymous", "");

    public boolean hasAddress() {
        return !email.isEmpty();
    }

    /** Masks the customer's address, for text that is published outside Loopdesk. */
    public String withheldFrom(String text) {
        return hasAddress()
                ? Pattern.compile(email, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                        .matcher(text)
                        .replaceAll("[address withheld]")
                : text;
    }
}
