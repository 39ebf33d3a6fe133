package dev.loopdesk.notification.channel;

import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.StreamProvider;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.util.MailStreamProvider;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Hands mail to the SMTP server. */
@Component
public class MailServer implements DisposableBean {

    static {
        // Otherwise Jakarta Mail searches every jar for this class, several times for each mail.
        System.setProperty(StreamProvider.class.getName(), MailStreamProvider.class.getName());
    }

    /** Gmail, Exchange Online and relays say these with a 5xx code, at any step, though no mail of ours is at fault. */
    private static final Pattern ABOUT_OUR_ACCOUNT = Pattern.compile(
            "(?i)\\b5\\.(4\\.5|1\\.(8|90)|2\\.25[12]|7\\.(8|57|60|23[23]|70[58]))\\b"
                    + "|Submission\\w*Quota|Submission\\.Exception:\\w*(Quota|SendAsDenied)|(sending|relay|daily|hourly|rate) (limit|quota)"
                    + "|relay(ing)? (access )?denied|sender address rejected|authentication required"
                    + "|credits? (exceeded|exhausted)|(max(imum)?|too many) (e-?mails|messages) per|unusual sending"
                    + "|(address|domain|sender|identity) is not verified|verified sender"
                    + "|(client host|helo command) (\\S+ )?(rejected|blocked)|sending (is )?(paused|suspended|disabled)");

    private final Optional<SmtpConnections> connections;
    private final InternetAddress from;

    MailServer(Install install, Site site) {
        this.connections = SmtpSettings.sender(install, site).map(SmtpConnections::new);
        this.from = SmtpSettings.from(install, site);
    }

    public boolean isConfigured() {
        return connections.isPresent();
    }

    public String address() {
        return from.getAddress().toLowerCase(Locale.ROOT);
    }

    /** An empty mail from us. */
    MimeMessage begin() throws DeliveryFailure {
        try {
            MimeMessage message = connections
                    .orElseThrow(() -> new DeliveryFailure("No mail server is set.", false))
                    .newMessage();
            message.setFrom(from);
            return message;
        } catch (MessagingException e) {
            throw DeliveryFailure.byMail(e, false);
        }
    }

    void send(MimeMessage message) throws DeliveryFailure {
        Transactions.expectNone("Sending a mail");
        try {
            connections.orElseThrow().send(message);
        } catch (MessagingException e) {
            throw DeliveryFailure.byMail(e, refusesThisMail(e));
        }
    }

    @Scheduled(fixedDelay = 5, timeUnit = TimeUnit.SECONDS)
    void closeIdleConnections() {
        connections.ifPresent(SmtpConnections::closeIdle);
    }

    @Override
    public void destroy() {
        connections.ifPresent(SmtpConnections::closeAll);
    }

    /**
     * A refused recipient or content is final. A problem with our login, sender or quota can be fixed, so the mail is
     * retried.
     */
    private static boolean refusesThisMail(Throwable failure) {
        if (ABOUT_OUR_ACCOUNT
                .matcher(String.valueOf(
                        NestedExceptionUtils.getMostSpecificCause(failure).getMessage()))
                .find()) {
            return false;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException refusal) {
                return refusal.getReturnCode() >= 500 && refusal.getReturnCode() != 530;
            }
            if (cause instanceof SMTPSendFailedException refusal) {
                return refusal.getReturnCode() >= 500 && !refusal.getCommand().startsWith("MAIL");
            }
        }
        return false;
    }
}
