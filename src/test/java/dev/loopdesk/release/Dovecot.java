package dev.loopdesk.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.LoopbackTls;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Properties;

/** Dovecot 2.3 with one mailbox, read by IMAP over TLS. */
final class Dovecot implements AutoCloseable {

    static final String ADDRESS = "support@example.test";
    static final String PASSWORD = "sample-imap-password";

    private static final String CONFIGURATION = """
            protocols = imap
            listen = 127.0.0.1
            base_dir = %1$s/run
            state_dir = %1$s/state
            log_path = /dev/stderr
            default_internal_user = %2$s
            default_login_user = %2$s
            default_internal_group = %3$s
            first_valid_uid = 1
            mail_location = maildir:%1$s/mail
            ssl = required
            ssl_cert = <%1$s/tls.crt
            ssl_key = <%1$s/tls.key
            passdb {
              driver = static
              args = password=%4$s
            }
            userdb {
              driver = static
              args = uid=%2$s gid=%3$s home=%1$s
            }
            service anvil {
              chroot =
            }
            service imap-login {
              chroot =
              inet_listener imap {
                port = 0
              }
              inet_listener imaps {
                port = %5$d
              }
            }
            """;

    final int port = LoopbackServer.freePort();
    private final Daemon daemon;

    Dovecot(LoopbackTls tls) throws IOException {
        daemon = new Daemon("dovecot", tls);
    }

    void start() throws IOException {
        String user = daemon.account().owner().getName();
        String group = daemon.account().group().getName();
        daemon.start(CONFIGURATION.formatted(daemon.folder, user, group, PASSWORD, port), port, "-F");
    }

    void receive(String mail) throws MessagingException {
        var message = new MimeMessage(null, new ByteArrayInputStream(mail.getBytes(UTF_8)));
        try (Store store = signIn()) {
            store.getFolder("INBOX").appendMessages(new Message[] {message});
        }
    }

    int unread() throws MessagingException {
        try (Store store = signIn()) {
            return store.getFolder("INBOX").getUnreadMessageCount();
        }
    }

    private Store signIn() throws MessagingException {
        var settings = new Properties();
        settings.put("mail.imaps.ssl.socketFactory", LoopbackTls.CLIENT.getSocketFactory());
        settings.put("mail.imaps.timeout", "15000");
        Store store = Session.getInstance(settings).getStore("imaps");
        store.connect("127.0.0.1", port, ADDRESS, PASSWORD);
        return store;
    }

    @Override
    public void close() throws IOException {
        daemon.close();
    }
}
