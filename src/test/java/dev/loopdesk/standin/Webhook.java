package dev.loopdesk.standin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.support.LoopbackTls;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One delivery, ready to be sent as often as a test likes. */
public record Webhook(String url, Map<String, String> headers, String body) {

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(LoopbackTls.CLIENT)
            .build();

    /** Returns the status of the answer, or 0 if nobody listens. Like the real forges, it never tries again. */
    public int send() {
        var request = HttpRequest.newBuilder(URI.create(url)).POST(HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.discarding())
                    .statusCode();
        } catch (IOException e) {
            return 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return 0;
        }
    }

    public Webhook withNewDeliveryId() {
        Map<String, String> changed = new HashMap<>(headers);
        changed.replaceAll(
                (name, value) -> name.endsWith("-Delivery") ? UUID.randomUUID().toString() : value);
        return new Webhook(url, changed, body);
    }

    public Webhook unsigned() {
        Map<String, String> changed = new HashMap<>(headers);
        changed.keySet().removeIf(name -> name.contains("Signature"));
        return new Webhook(url, changed, body);
    }

    static String hmac(String secret, String content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
