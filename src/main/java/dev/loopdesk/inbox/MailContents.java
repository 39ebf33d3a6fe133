package dev.loopdesk.inbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Charsets;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.MailAttachment;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePartDataSource;
import jakarta.mail.internet.MimeUtility;
import jakarta.mail.util.SharedByteArrayInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.binary.Base64InputStream;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.StringUtils;

/** The text and the files of a mail, gathered from all its parts. */
final class MailContents {

    private static final int DEEPEST = 12;
    private static final int MOST_PARTS = 200;
    private static final int MOST_FILES = 50;
    private static final int LONGEST_HEAD = 32 * 1024;
    private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*[\"']?([\\w.:-]+)");
    private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary\\s*=\\s*(?:\"([^\"]+)\"|([^\\s;]+))");
    private static final Pattern HEADERS = Pattern.compile("(?is)(?=[\\w-]{1,60}:)(.*\\n)?From:");

    private final List<MailAttachment> files = new ArrayList<>();
    private final List<String> forwarded = new ArrayList<>();
    private final String text;
    private int parts;

    MailContents(byte[] mail) {
        try {
            text = Text.paragraphs(read(new MimeBodyPart(new SharedByteArrayInputStream(mail)), 0));
        } catch (MessagingException | IOException e) {
            throw new UnreadableMail("It cannot be read: " + e.getMessage());
        }
    }

    /** What the sender wrote, with any quote and signature. */
    String text() {
        return text;
    }

    /** The mails that are attached to it, as text. */
    String forwarded() {
        return String.join("\n\n", forwarded);
    }

    List<MailAttachment> files() {
        return files;
    }

    private String read(MimeBodyPart part, int depth) throws MessagingException, IOException {
        if (depth > DEEPEST || ++parts > MOST_PARTS) {
            throw new UnreadableMail(
                    "It has more than %d parts, or more than %d levels of them.".formatted(MOST_PARTS, DEEPEST));
        }
        String header = requireNonNullElse(part.getHeader("Content-Type", ";"), "text/plain");
        String type = header.split("[;\\s]", 2)[0].toLowerCase(Locale.ROOT);
        String disposition = requireNonNullElse(part.getHeader("Content-Disposition", ";"), "");
        Matcher boundary = BOUNDARY.matcher(header);
        if (type.startsWith("multipart/") && boundary.find()) {
            return readAll(part, type, requireNonNullElse(boundary.group(1), boundary.group(2)), depth);
        }
        byte[] bytes = bytesOf(part);
        Optional<String> name = Headers.fileNameIn(disposition).or(() -> Headers.fileNameIn(header));
        boolean isText = type.matches("text(/plain|/html)?|multipart/.*|")
                && name.isEmpty()
                && !StringUtils.startsWithIgnoreCase(disposition, "attachment");
        if (type.matches("message/(rfc822|global)") || (!isText && isMail(name.orElse(""), bytes))) {
            readForwarded(bytes, depth);
        } else if (isText) {
            return decode(bytes, header, type.equals("text/html"));
        } else {
            keep(name.orElseGet(() -> "attachment" + extensionOf(type)), bytes);
        }
        return "";
    }

    /** Whatever type it is given. Under another name it stays a file, unless its headers have a signed id of ours. */
    private static boolean isMail(String name, byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, LONGEST_HEAD), ISO_8859_1).split("\r?\n\r?\n", 2)[0];
        return HEADERS.matcher(head).lookingAt()
                && (StringUtils.endsWithIgnoreCase(name, ".eml") || SecretLinks.areIn(head));
    }

    /** Of alternatives, the first that says anything. The pictures of the others are kept all the same. */
    private String readAll(MimeBodyPart whole, String type, String boundary, int depth)
            throws MessagingException, IOException {
        requireFewParts(whole, boundary);
        // The header is written anew, since the library refuses many that mail programs send.
        whole.setHeader("Content-Type", "multipart/mixed; boundary=\"%s\"".formatted(boundary));
        var multipart = new MimeMultipart(new MimePartDataSource(whole));
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < multipart.getCount(); i++) {
            texts.add(read((MimeBodyPart) multipart.getBodyPart(i), depth + 1));
        }
        return texts.stream()
                .filter(said -> !said.isBlank())
                .limit(type.equals("multipart/alternative") ? 1 : MOST_PARTS)
                .collect(Collectors.joining("\n\n"));
    }

    /** Before the library makes an object of each. */
    private static void requireFewParts(MimeBodyPart whole, String boundary) throws MessagingException, IOException {
        try (var lines = new BufferedReader(new InputStreamReader(whole.getRawInputStream(), ISO_8859_1))) {
            String mark = "--" + boundary;
            if (lines.lines()
                            .filter(line -> line.startsWith(mark))
                            .limit(2L * MOST_PARTS)
                            .count()
                    == 2L * MOST_PARTS) {
                throw new UnreadableMail("It has more than %d parts.".formatted(MOST_PARTS));
            }
        }
    }

    private void readForwarded(byte[] mail, int depth) throws MessagingException, IOException {
        Envelope envelope = Envelope.of(mail);
        int place = forwarded.size();
        String said = Text.paragraphs(read(new MimeBodyPart(new SharedByteArrayInputStream(mail)), depth + 1));
        forwarded.add(
                place,
                "Forwarded from %s: %s\n\n> %s"
                        .formatted(
                                envelope.from().map(Customer::email).orElse("someone"),
                                envelope.subject(),
                                said.replace("\n", "\n> ")));
    }

    private void keep(String name, byte[] bytes) {
        if (files.size() == MOST_FILES) {
            throw new UnreadableMail("It has more than %d files.".formatted(MOST_FILES));
        }
        if (bytes.length > 0) {
            files.add(new MailAttachment(name, new ByteArrayResource(bytes)));
        }
    }

    private static String decode(byte[] bytes, String header, boolean isHtml) {
        String labels = header + " " + (isHtml ? new String(bytes, 0, Math.min(bytes.length, 2000), ISO_8859_1) : "");
        String decoded = Charsets.decode(
                bytes,
                CHARSET.matcher(labels)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse(null));
        if (isHtml) {
            return HtmlText.of(decoded);
        }
        // RFC 3676: a line that ends in a space goes on, unless it is a quote or starts a signature.
        return header.matches("(?is).*format=\"?flowed.*")
                ? decoded.replaceAll(
                        "(?m)^(?!>|-- \\r?$)(.*) \\r?\\n(?![>\\r\\n])",
                        header.matches("(?is).*delsp=\"?yes.*") ? "$1" : "$1 ")
                : decoded;
    }

    private static byte[] bytesOf(MimeBodyPart part) throws MessagingException, IOException {
        String encoding = requireNonNullElse(part.getHeader("Content-Transfer-Encoding", null), "")
                .strip()
                .toLowerCase(Locale.ROOT);
        try (InputStream raw = part.getRawInputStream()) {
            // This decoder passes over stray characters and missing padding.
            return encoding.startsWith("base64")
                    ? new Base64InputStream(raw).readAllBytes()
                    : (encoding.startsWith("quoted-printable") ? MimeUtility.decode(raw, "quoted-printable") : raw)
                            .readAllBytes();
        }
    }

    private static String extensionOf(String type) {
        try {
            return MimeTypes.getDefaultMimeTypes().forName(type).getExtension();
        } catch (MimeTypeException e) {
            return "";
        }
    }
}
