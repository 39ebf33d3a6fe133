package dev.loopdesk.notification.channel;

import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Site;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/** Reads the {@code SMTP_*} variables. */
final class SmtpSettings {

    private static final String TIMEOUT_MILLIS = "20000";

    private SmtpSettings() {}

    static Optional<JavaMailSenderImpl> sender(Install install, Site site) {
        return install.text("SMTP_HOST").map(host -> {
            Optional<Integer> port = install.text("SMTP_PORT").map(SmtpSettings::port);
            String security = install.text("SMTP_SECURITY")
                    .map(value -> value.toLowerCase(Locale.ROOT))
                    .orElse(port.equals(Optional.of(465)) ? "tls" : "starttls");

            var sender = new JavaMailSenderImpl();
            sender.setHost(host);
            sender.setPort(port.orElse(security.equals("tls") ? 465 : security.equals("none") ? 25 : 587));
            sender.setUsername(install.text("SMTP_USER").orElse(null));
            sender.setPassword(install.secret("SMTP_PASS").orElse(null));
            Properties smtp = sender.getJavaMailProperties();
            smtp.put("mail.smtp.localhost", site.host());
            smtp.put("mail.smtp.quitwait", "false");
            Stream.of("connectiontimeout", "timeout", "writetimeout")
                    .forEach(name -> smtp.put("mail.smtp." + name, TIMEOUT_MILLIS));
            List<String> switches =
                    switch (security) {
                        case "tls" -> List.of("ssl.enable", "ssl.checkserveridentity");
                        case "starttls" -> List.of("starttls.enable", "starttls.required", "ssl.checkserveridentity");
                        case "none" -> List.of();
                        default ->
                            throw new CannotStart(
                                    "SMTP_SECURITY is '%s'.".formatted(security), "Set it to starttls, tls or none.");
                    };
            switches.forEach(name -> smtp.put("mail.smtp." + name, "true"));
            return sender;
        });
    }

    static InternetAddress from(Install install, Site site) {
        String from = install.text("SMTP_FROM").orElse("Loopdesk <loopdesk@%s>".formatted(site.host()));
        try {
            var parsed = new InternetAddress(from, true);
            return new InternetAddress(parsed.getAddress(), parsed.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new CannotStart(
                    "SMTP_FROM is '%s', which is no address.".formatted(from),
                    "Write it as: Support <help@example.com>");
        }
    }

    private static int port(String typed) {
        if (!typed.matches("\\d{1,5}")) {
            throw new CannotStart("SMTP_PORT is '%s'.".formatted(typed), "Set it to a port number, such as 587.");
        }
        return Integer.parseInt(typed);
    }
}
