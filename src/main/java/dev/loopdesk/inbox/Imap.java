package dev.loopdesk.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.OutboundHttp;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.entity.UrlEncodedFormEntity;
import org.apache.hc.core5.http.message.BasicNameValuePair;
import org.springframework.stereotype.Component;

/** Signs in to a mailbox, at an address that the guard allows. */
@Component
class Imap {

    private static final int TIMEOUT_MILLIS = 15_000;

    private final AddressGuard guard;
    private final OutboundHttp http;

    Imap(AddressGuard guard, OutboundHttp http) {
        this.guard = guard;
        this.http = http;
    }

    /** {@code renewed} is given a refresh token that replaces the stored one. */
    Store connect(Mailbox.View mailbox, Mailbox.Login login, Consumer<String> renewed)
            throws MessagingException, IOException {
        Transactions.expectNone("Opening a mailbox");
        InetAddress address = guard.addressesOf(mailbox.host(), mailbox.security() == Mailbox.Security.NONE)[0];
        var settings = new Properties();
        Stream.of("connectiontimeout", "timeout")
                .forEach(name -> settings.put("mail.imap." + name, String.valueOf(TIMEOUT_MILLIS)));
        settings.put("mail.imap.socketFactory", new PinnedSockets(address));
        settings.put("mail.imap.socketFactory.fallback", "false");
        settings.put("mail.imap.peek", "true");
        settings.put("mail.imap.fetchsize", "1048576");
        settings.put("mail.imap.ssl.checkserveridentity", "true");
        settings.put("mail.imap.ssl.enable", String.valueOf(mailbox.security() == Mailbox.Security.TLS));
        Stream.of("enable", "required")
                .forEach(name -> settings.put(
                        "mail.imap.starttls." + name, String.valueOf(mailbox.security() == Mailbox.Security.STARTTLS)));
        if (!login.tokenUrl().isEmpty()) {
            settings.put("mail.imap.auth.mechanisms", "XOAUTH2");
        }
        Store store = Session.getInstance(settings).getStore("imap");
        store.connect(
                mailbox.host(),
                mailbox.port(),
                mailbox.username(),
                login.tokenUrl().isEmpty() ? login.password() : accessToken(login, renewed));
        return store;
    }

    private String accessToken(Mailbox.Login login, Consumer<String> renewed) throws IOException {
        var post = new HttpPost(login.tokenUrl());
        post.setEntity(new UrlEncodedFormEntity(
                Stream.of(
                                new BasicNameValuePair(
                                        "grant_type",
                                        login.refreshToken().isEmpty() ? "client_credentials" : "refresh_token"),
                                new BasicNameValuePair("client_id", login.clientId()),
                                new BasicNameValuePair("client_secret", login.clientSecret()),
                                new BasicNameValuePair("refresh_token", login.refreshToken()),
                                new BasicNameValuePair("scope", login.scope()))
                        .filter(field -> !field.getValue().isEmpty())
                        .toList(),
                UTF_8));
        HttpAnswer answer = http.send(post);
        JsonNode granted = answer.json();
        if (!granted.hasNonNull("access_token")) {
            throw new IOException("The token URL answered HTTP %d %s"
                    .formatted(answer.status(), granted.path("error").asText()));
        }
        if (granted.hasNonNull("refresh_token")) {
            renewed.accept(granted.get("refresh_token").asText());
        }
        return granted.get("access_token").asText();
    }

    /** Connects to the address that was checked, whatever the name resolves to by now. TLS still checks the name. */
    private static final class PinnedSockets extends SocketFactory {

        private final InetAddress address;

        PinnedSockets(InetAddress address) {
            this.address = address;
        }

        @Override
        public Socket createSocket() {
            return new Socket() {
                @Override
                public void connect(SocketAddress endpoint, int timeout) throws IOException {
                    super.connect(new InetSocketAddress(address, ((InetSocketAddress) endpoint).getPort()), timeout);
                }
            };
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return new Socket(address, port);
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
            return createSocket(host, port);
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return new Socket(address, port);
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort)
                throws IOException {
            return createSocket(host, port);
        }
    }
}
