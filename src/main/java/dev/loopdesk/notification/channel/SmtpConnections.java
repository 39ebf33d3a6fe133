package dev.loopdesk.notification.channel;

import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/** Keeps connections to the mail server open for a few seconds, so that one carries many mails. */
final class SmtpConnections {

    private record Connection(Transport transport, int carried, long idleSince) {}

    /** Exchange's default for one connection. */
    private static final int MOST_MAILS = 20;

    private static final Duration LONGEST_IDLE = Duration.ofSeconds(5);

    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final JavaMailSenderImpl settings;

    SmtpConnections(JavaMailSenderImpl settings) {
        this.settings = settings;
    }

    MimeMessage newMessage() {
        return settings.createMimeMessage();
    }

    void send(MimeMessage message) throws MessagingException {
        // saveChanges() generates a new Message-ID, so ours is put back afterwards.
        String id = message.getMessageID();
        message.saveChanges();
        if (id != null) {
            message.setHeader("Message-ID", id);
        }
        Connection connection = borrow();
        try {
            sendOver(connection, message);
        } catch (SendFailedException refusal) {
            if (connection.carried() == 0) {
                throw refusal;
            }
            // Servers that limit the mails of one connection say so with any code, at any step.
            sendOver(connect(), message);
        }
    }

    private void sendOver(Connection connection, MimeMessage message) throws MessagingException {
        boolean reusable = false;
        try {
            connection.transport().sendMessage(message, message.getAllRecipients());
            reusable = connection.carried() + 1 < MOST_MAILS;
        } finally {
            if (reusable) {
                idle.push(new Connection(connection.transport(), connection.carried() + 1, System.nanoTime()));
            } else {
                close(connection);
            }
        }
    }

    void closeIdle() {
        closeThose(connection -> System.nanoTime() - connection.idleSince() > LONGEST_IDLE.toNanos());
    }

    void closeAll() {
        closeThose(connection -> true);
    }

    /**
     * The server may have hung up meanwhile. Asking costs one NOOP, and keeps that from counting as a failed attempt.
     */
    private Connection borrow() throws MessagingException {
        for (Connection kept = idle.poll(); kept != null; kept = idle.poll()) {
            if (kept.transport().isConnected()) {
                return kept;
            }
            close(kept);
        }
        return connect();
    }

    private Connection connect() throws MessagingException {
        Transport transport = settings.getSession().getTransport("smtp");
        transport.connect(settings.getHost(), settings.getPort(), settings.getUsername(), settings.getPassword());
        return new Connection(transport, 0, 0);
    }

    private void closeThose(Predicate<Connection> which) {
        List<Connection> due = idle.stream().filter(which).toList();
        for (Connection connection : due) {
            // A sender may have borrowed it meanwhile.
            if (idle.remove(connection)) {
                close(connection);
            }
        }
    }

    private static void close(Connection connection) {
        try {
            connection.transport().close();
        } catch (MessagingException e) {
            // Safe to ignore: every mail on this connection has been accepted or refused already.
        }
    }
}
