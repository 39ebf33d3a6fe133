package dev.loopdesk.support;

import dev.loopdesk.standin.Mailbox;
import java.net.http.HttpRequest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Mail as a mail server hands it to the pipe. */
public final class IncomingMail {

    private IncomingMail() {}

    public static String mail(String from, String body, String... headers) {
        return Stream.concat(Stream.of("From: " + from), Stream.of(headers))
                .collect(Collectors.joining("\r\n", "", "\r\n\r\n" + body));
    }

    public static String answering(Mailbox.Mail ours) {
        return "In-Reply-To: " + ours.header("Message-ID").get(0);
    }

    public static Response pipe(Api admin, String project, String mail) {
        return Api.send(admin.request("/api/v1/inbound-mail?project=" + project)
                        .header("Content-Type", "message/rfc822")
                        .POST(HttpRequest.BodyPublishers.ofString(mail)))
                .expect(202);
    }
}
