package dev.loopdesk.inbox;

import static dev.loopdesk.support.IncomingMail.mail;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.user.GreenMailUser;
import dev.loopdesk.standin.MoodyImap;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.IncomingMail;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoMailIsLostTest extends DeskTest {

    private static final String SUPPORT = "help@example.test";

    @ParameterizedTest
    @CsvSource({
        "<0., NO [UNAVAILABLE] Try again later",
        "<1048576., NO [UNAVAILABLE] Try again later",
        "<0., OK FETCH completed"
    })
    void aMailThatTheServerWillNotGiveWholeIsFetchedLater(String piece, String answer)
            throws IOException, MessagingException {
        GreenMailUser account = MAILBOX.addAccount(SUPPORT, "secret");
        try (var imap = new MoodyImap(MAILBOX.imapPort())) {
            add(
                    "/mailboxes",
                    "project_id",
                    admin.get("/projects").at("data.0.id"),
                    "host",
                    "127.0.0.1",
                    "port",
                    imap.port(),
                    "security",
                    "none",
                    "username",
                    SUPPORT,
                    "password",
                    "secret");
            imap.answers = command -> command.contains("BODY.PEEK[]" + piece) ? answer : null;
            String file = "A line of the log.\r\n".repeat(60_000);
            account.deliver(new MimeMessage(
                    null,
                    new ByteArrayInputStream(
                            mail(GUEST, file, "Subject: The log", "Content-Type: text/plain; name=log.txt")
                                    .getBytes(UTF_8))));
            backstage.pass(Duration.ofSeconds(31));
            assertThat(admin.get("/admin/inbound-mail").each("id")).isEmpty();
            assertThat(admin.get("/admin/mailboxes").at("data.0.problem")).contains("would not give the mail");

            imap.answers = command -> null;
            backstage.pass(Duration.ofSeconds(31));

            assertThat(desk.ticket(listed(admin, "").get(0)).at("attachments.0.size"))
                    .isEqualTo(String.valueOf(file.length()));
        }
    }

    @Test
    void rawMailAndDeliveriesGoAfterTheirRetentionAndAnswersStillFindTheirTicket() {
        IncomingMail.pipe(admin, "help-desk", mail(GUEST, "It has no rows.", "Message-ID: <first@example.test>"));
        IncomingMail.pipe(admin, "help-desk", "Nonsense");
        backstage.settle();
        String open = listed(admin, "").get(0);
        act(agent, submit(), "close");

        backstage.pass(Duration.ofDays(88));
        assertThat(admin.get("/admin/deliveries").each("recipient")).contains(customer.email());
        backstage.pass(Duration.ofDays(3));
        assertThat(admin.get("/admin/deliveries").each("recipient"))
                .contains(GUEST)
                .doesNotContain(customer.email());
        admin.get("/tickets/" + open + "/mail").expect(200);

        backstage.pass(Duration.ofDays(275));
        assertThat(admin.get("/tickets/" + open + "/mail").expect(404).at("detail"))
                .contains("kept for a year");
        assertThat(backstage.storedFiles()).as("the parked mail").hasSize(1);
        IncomingMail.pipe(admin, "help-desk", mail(GUEST, "A year on.", "In-Reply-To: <first@example.test>"));
        backstage.settle();
        assertThat(desk.ticket(open).at("replies.0.body")).isEqualTo("A year on.");
    }
}
