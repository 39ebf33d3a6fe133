package dev.loopdesk.support;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A program that calls the API as one account, signing in again whenever its token has expired. */
public final class Api {

    public static final String PASSWORD = "correct horse battery";
    public static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(LoopbackTls.CLIENT)
            .build();

    private final String baseUrl;
    private final String email;
    private final Clock clock;
    private String token;
    private String id;
    private Instant expiry = Instant.MIN;

    /** Without an address, it calls anonymously. */
    public Api(String baseUrl, String email, Clock clock) {
        this.baseUrl = baseUrl;
        this.email = email;
        this.clock = clock;
    }

    /** A JSON object from names and values in turn. */
    public static Map<String, Object> json(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    /** A program that has only this token or key. */
    public Api bearing(String credential) {
        var bearer = new Api(baseUrl, "", clock);
        bearer.token = credential;
        bearer.expiry = Instant.MAX;
        return bearer;
    }

    public String email() {
        return email;
    }

    public String id() {
        token();
        return id;
    }

    public Response get(String path) {
        return send("GET", "/api/v1" + path, null);
    }

    public Response post(String path, Object... fields) {
        return send(
                "POST",
                "/api/v1" + path,
                Response.JSON.valueToTree(json(fields)).toString());
    }

    public Response patch(String path, Object... fields) {
        return send(
                "PATCH",
                "/api/v1" + path,
                Response.JSON.valueToTree(json(fields)).toString());
    }

    public Response put(String path, Object... fields) {
        return send(
                "PUT", "/api/v1" + path, Response.JSON.valueToTree(json(fields)).toString());
    }

    public Response upload(String path, Upload... files) {
        return send(Upload.post(request("/api/v1" + path), List.of(), List.of(files)));
    }

    public Response delete(String path) {
        return send("DELETE", "/api/v1" + path, null);
    }

    public Response send(String method, String fullPath, String body) {
        var publisher = body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body);
        return send(request(fullPath).header("Content-Type", "application/json").method(method, publisher));
    }

    public HttpRequest.Builder request(String fullPath) {
        var request = HttpRequest.newBuilder(URI.create(baseUrl + fullPath));
        return email == null ? request : request.header("Authorization", "Bearer " + token());
    }

    public static Response send(HttpRequest.Builder request) {
        return Response.to(HTTP, request);
    }

    public synchronized String token() {
        if (clock.instant().isAfter(expiry)) {
            Response login = new Api(baseUrl, null, clock)
                    .post("/auth/login", "email", email, "password", PASSWORD)
                    .expect(200);
            token = login.at("access_token");
            id = login.at("user.id");
            expiry = clock.instant().plus(Duration.ofMinutes(14));
        }
        return token;
    }
}
