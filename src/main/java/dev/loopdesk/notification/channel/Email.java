package dev.loopdesk.notification.channel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.settings.Branding;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimeUtility;
import java.net.IDN;
import java.util.Date;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Writes a delivery as a mail with a plain and an HTML part. */
@Component
record Email(MailServer server, MailIds ids, Branding branding, TemplateEngine templates, Site site) implements Sender {

    @Override
    public Channel channel() {
        return Channel.EMAIL;
    }

    @Override
    public Optional<HttpAnswer> send(Outgoing mail, ChannelSetup setup) throws DeliveryFailure {
        MimeMessage message = server.begin();
        try {
            message.setRecipient(
                    Message.RecipientType.TO, address(mail.content().address()));
            // Mail programs would decode a subject that merely looks encoded, line breaks included.
            message.setSubject(mail.subject().replace("=?", "=\u200B?"), "UTF-8");
            message.setSentDate(Date.from(mail.createdAt()));
            message.setHeader("Message-ID", ids.ofDelivery(mail.id()));
            addHeaders(message, mail, setup.view().plusAddressing());
            message.setContent(body(mail));
        } catch (MessagingException | IllegalArgumentException e) {
            throw DeliveryFailure.byMail(e, true);
        }
        server.send(message);
        return Optional.empty();
    }

    private void addHeaders(MimeMessage message, Outgoing mail, boolean plusAddressing) throws MessagingException {
        Content.Envelope envelope = requireNonNull(mail.content().envelope());
        if (!envelope.thread().isEmpty()) {
            String plain = requireNonNullElse(envelope.replyTo(), server.address());
            message.setReplyTo(
                    new InternetAddress[] {address(plusAddressing ? ids.replyAddress(plain, mail.id()) : plain)});
            message.setHeader("References", MimeUtility.fold(12, String.join(" ", envelope.thread())));
            message.setHeader("In-Reply-To", envelope.thread().get(0));
        }
        if (envelope.automatic()) {
            message.setHeader("Auto-Submitted", "auto-generated");
            // Exchange uses this header to suppress automatic replies.
            message.setHeader("X-Auto-Response-Suppress", "OOF, AutoReply");
        }
        if (envelope.unsubscribeUrl() != null) {
            message.setHeader("List-Unsubscribe", "<" + envelope.unsubscribeUrl() + ">");
            message.setHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }
    }

    private MimeMultipart body(Outgoing mail) throws MessagingException {
        Branding.View look = branding.current();
        var view = new MailView(
                look.siteName(),
                look.logoVersion() == null ? null : site.url("/api/v1/logo?v=" + look.logoVersion()),
                mail.subject(),
                mail.content());
        var html = new StringOutput();
        templates.render("mail/frame.jte", view, html);
        var plainPart = new MimeBodyPart();
        plainPart.setText(view.plainText(), "UTF-8");
        var htmlPart = new MimeBodyPart();
        htmlPart.setText(html.toString(), "UTF-8", "html");
        return new MimeMultipart("alternative", plainPart, htmlPart);
    }

    private static InternetAddress address(String email) throws MessagingException {
        int at = email.lastIndexOf('@') + 1;
        return new InternetAddress(email.substring(0, at) + IDN.toASCII(email.substring(at)), true);
    }
}
