package dev.loopdesk.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.NewTicket;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.InternetHeaders;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a mail's headers say. */
record Envelope(InternetHeaders headers) {

    /** Headers must end within this many bytes. */
    static final int LONGEST = 256 * 1024;

    private static final Pattern ID = Pattern.compile("<[!-;=?-~]{1,250}>");
    private static final Pattern AWAY = Pattern.compile(
            "(?i)(automatic reply|auto(matic)?[- ]?(reply|response)|out of (the )?office( autoreply| reply)?"
                    + "|automatische antwort|abwesenheitsnotiz|réponse automatique|respuesta automática|risposta automatica|automatisch antwoord)\\s?:.*");
    private static final Pattern FORWARD =
            Pattern.compile("(?iu)(\\[[^]]{1,30}]\\s*){0,3}\\[?(fwd?|wg|tr|rv|enc|i|doorst|vb|vl|pd|转发|転送)\\s?[:：].*");

    static Envelope of(byte[] mail) {
        try {
            return new Envelope(new InternetHeaders(new ByteArrayInputStream(mail, 0, Math.min(mail.length, LONGEST))));
        } catch (MessagingException e) {
            throw new UnreadableMail("Its headers cannot be read.");
        }
    }

    @Nullable
    String messageId() {
        return ids("Message-ID").findFirst().orElse(null);
    }

    List<String> references() {
        return Stream.of("In-Reply-To", "References")
                .flatMap(this::ids)
                .distinct()
                .limit(500)
                .toList();
    }

    /** Wherever a signed id or reply address of ours may stand. */
    String traces() {
        return Stream.of("To", "Cc", "Delivered-To", "X-Original-To", "Envelope-To", "In-Reply-To", "References")
                .map(this::raw)
                .collect(Collectors.joining(" "));
    }

    String subject() {
        String subject = Text.line(
                Text.storable(SecretLinks.removeFrom(Headers.decode(raw("Subject"))), NewTicket.SUBJECT_LIMIT));
        return subject.isEmpty() ? "(no subject)" : subject;
    }

    Optional<Customer> from() {
        return people("From").findFirst();
    }

    Stream<Customer> people(String header) {
        try {
            return Stream.of(InternetAddress.parseHeader(raw(header).replaceAll("\\r?\\n", ""), false))
                    .limit(200)
                    .flatMap(Envelope::person);
        } catch (AddressException e) {
            return Stream.empty();
        }
    }

    boolean isForward() {
        return FORWARD.matcher(subject()).matches() || has("X-Forwarded-Message-Id", ".+");
    }

    boolean isBounce() {
        return has("Content-Type", "multipart/report.*delivery-status.*")
                || !raw("X-Failed-Recipients").isEmpty()
                || has("From", "(.*[<\\s\"])?mailer-daemon\\b.*");
    }

    /** What shows that no person wrote it to us. */
    Optional<String> signOfAutomation() {
        return Stream.of(
                        Map.entry(
                                "It is a delivery report.",
                                isBounce() || has("Content-Type", "multipart/report.*") || has("Return-Path", "<>")),
                        Map.entry(
                                "It is an automatic mail.",
                                has("Auto-Submitted", "(?!no\\b).+")
                                        || has("X-Autoreply", ".+")
                                        || has("X-Autorespond", ".+")
                                        || has("Precedence", "auto_reply")
                                        || AWAY.matcher(subject()).matches()),
                        Map.entry("It is list mail.", has("List-Id", ".+") || has("Precedence", "bulk|junk|list")))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    String raw(String name) {
        return requireNonNullElse(headers.getHeader(name, ", "), "").strip();
    }

    private boolean has(String name, String pattern) {
        return raw(name).matches("(?is)" + pattern);
    }

    private Stream<String> ids(String name) {
        return ID.matcher(raw(name)).results().map(MatchResult::group);
    }

    private static Stream<Customer> person(InternetAddress parsed) {
        var check = new FieldCheck();
        String email = check.emailAddress("address", Headers.decode(requireNonNullElse(parsed.getAddress(), "")));
        String name = Text.line(Text.storable(SecretLinks.removeFrom(Headers.decode(rawName(parsed))), 100));
        return check.passed("address")
                ? Stream.of(new Customer(null, name.isEmpty() ? email : name, email))
                : Stream.empty();
    }

    /** The library would decode the name by its label, right or wrong. */
    private static String rawName(InternetAddress address) {
        String whole = address.toString();
        return whole.contains("<")
                ? whole.substring(0, whole.lastIndexOf('<')).strip().replaceAll("^\"|\"$|\\\\(?=[\"\\\\])", "")
                : "";
    }
}
