package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.http.OutboundHttp;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

/** Calls another help desk, for one turn of a run. The key goes only to that desk's own scheme, host and port. */
public final class DeskApi {

    /** What a run has fetched before. */
    public interface Memory {
        Optional<String> recall(String name);

        void keep(String name, String content, @Nullable String fileKey);
    }

    /** This one thing cannot be had, and asking again will not help. */
    public static final class Refusal extends RuntimeException {
        private final int status;

        public Refusal(String cause) {
            this(cause, 0);
        }

        Refusal(String cause, int status) {
            super(cause);
            this.status = status;
        }

        int status() {
            return status;
        }
    }

    public static final class KeyRefused extends RuntimeException {
        KeyRefused() {
            super("The desk refuses the key. It may be wrong, or have expired. Enter a key to go on.");
        }
    }

    /** Asking later may help. */
    public static final class Outage extends RuntimeException {
        private final @Nullable Duration wait;
        private final boolean ofTheWholeHost;

        Outage(String cause, @Nullable Duration wait, boolean ofTheWholeHost) {
            super(cause);
            this.wait = wait;
            this.ofTheWholeHost = ofTheWholeHost;
        }

        /** How long a rate limit lasts. */
        public Optional<Duration> until() {
            return Optional.ofNullable(wait);
        }

        public boolean isOfTheWholeHost() {
            return ofTheWholeHost;
        }
    }

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long LARGEST = 50L * 1024 * 1024;
    private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(5);
    private static final int MOST_REDIRECTS = 5;

    private final OutboundHttp http;
    private final String baseUrl;
    private final String authorization;
    private final Memory memory;
    private boolean hasNextPage;
    private final Map<String, JsonNode> recalled = new HashMap<>();

    public DeskApi(OutboundHttp http, String baseUrl, String authorization, Memory memory) {
        this.http = http;
        this.baseUrl = baseUrl;
        this.authorization = authorization;
        this.memory = memory;
    }

    public static JsonNode parse(String kept) {
        try {
            return JSON.readTree(kept);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("What was fetched cannot be read");
        }
    }

    public boolean isOwn(String url) {
        return !baseUrl.isEmpty() && Links.originOf(url).equals(Links.originOf(baseUrl));
    }

    /** The content can be read only during {@code use}. */
    public <T> T download(String url, Function<Resource, T> use) {
        if (url.startsWith("data:")) {
            return use.apply(new ByteArrayResource(decoded(url.substring(url.indexOf(',') + 1))));
        }
        return receive(url, "*/*", use);
    }

    String url(String path) {
        return baseUrl + path;
    }

    JsonNode get(String path) {
        return receive(url(path), "application/json", answer -> {
            try (InputStream content = answer.getInputStream()) {
                return JSON.readTree(content);
            } catch (IOException e) {
                throw new Refusal("The answer to %s is no JSON. Is this the address of that help desk?"
                        .formatted(withoutQuery(path)));
            }
        });
    }

    /** Whether the latest answer has a link to a next page. The link itself is not followed. */
    boolean hasNextPage() {
        return hasNextPage;
    }

    /** For what many tickets share. It is asked for once in a run, and is a missing node if it is gone or not allowed. */
    JsonNode lookUp(String path) {
        return recalled.computeIfAbsent(
                path,
                unknown -> parse(memory.recall(path).orElseGet(() -> {
                    String found;
                    try {
                        found = get(path).toString();
                    } catch (Refusal e) {
                        found = "";
                    }
                    memory.keep(path, found, null);
                    return found;
                })));
    }

    /** Spares the call for something that came along with another answer. */
    void learn(String path, JsonNode answer) {
        if (recalled.put(path, answer) == null) {
            memory.keep(path, answer.toString(), null);
        }
    }

    private <T> T receive(String url, String accepted, Function<Resource, T> use) {
        try {
            Path file = Files.createTempFile("loopdesk-fetched", "");
            try {
                Optional<URI> next = Optional.of(Links.uriOf(url));
                for (int redirects = 0; next.isPresent(); redirects++) {
                    if (redirects > MOST_REDIRECTS) {
                        throw new Refusal("Its link redirects too often.");
                    }
                    next = call(next.get(), accepted, file);
                }
                return use.apply(new FileSystemResource(file));
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns where the answer redirects to, if it does. */
    private Optional<URI> call(URI uri, String accepted, Path file) {
        var request = new HttpGet(uri);
        request.setHeader("Accept", accepted);
        boolean isOwn = isOwn(uri.toString());
        if (isOwn) {
            request.setHeader("Authorization", authorization);
        }
        try {
            return http.clientFor(uri.toString()).execute(request, response -> {
                boolean isRead = false;
                try {
                    Optional<String> location =
                            header(response, "Location").filter(given -> response.getCode() / 100 == 3);
                    if (location.isPresent()) {
                        return Optional.of(redirected(uri, location.get(), accepted));
                    }
                    requireSuccess(response, uri, isOwn);
                    save(response, file);
                    hasNextPage = header(response, "Link")
                            .filter(link -> link.contains("next"))
                            .isPresent();
                    isRead = true;
                    return Optional.empty();
                } finally {
                    if (!isRead) {
                        // Closing the stream would read the rest.
                        request.cancel();
                        response.setEntity(null);
                    }
                }
            });
        } catch (AddressGuard.Blocked e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new Outage("%s cannot be reached, or broke off its answer.".formatted(uri.getHost()), null, true);
        }
    }

    private URI redirected(URI from, String location, String accepted) {
        URI next = Links.resolved(from, location);
        if (accepted.endsWith("json") && !isOwn(next.toString())) {
            throw new Refusal(
                    "The desk redirects to %s, which does not get the key. If it has moved there, connect to that address."
                            .formatted(Links.originOf(next.toString())));
        }
        return next;
    }

    private static void requireSuccess(ClassicHttpResponse response, URI uri, boolean isOwn) {
        int status = response.getCode();
        String said = "%s answered HTTP %d".formatted(uri.getHost(), status);
        Optional<Duration> wait = header(response, "Retry-After")
                .filter(value -> value.matches("\\d{1,5}"))
                .map(value -> Duration.ofSeconds(Math.max(1, Long.parseLong(value))));
        if (status == 401 && isOwn) {
            throw new KeyRefused();
        }
        if (status == 429) {
            throw new Outage(
                    "The rate limit of %s is used up.".formatted(uri.getHost()),
                    wait.orElse(Duration.ofMinutes(1)),
                    false);
        }
        if (status >= 500 || status == 408) {
            throw new Outage(said + ".", status == 503 ? wait.orElse(null) : null, false);
        }
        if (status != 200) {
            throw new Refusal(
                    said
                            + (status == 403 && isOwn
                                    ? ", so the key may not read this."
                                    : status == 404 ? ", so this is not there." : "."),
                    status);
        }
    }

    private static void save(ClassicHttpResponse response, Path file) throws IOException {
        long began = System.nanoTime();
        InputStream content = response.getEntity() == null
                ? InputStream.nullInputStream()
                : response.getEntity().getContent();
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[16 * 1024];
            long size = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                size += count;
                if (size > LARGEST || System.nanoTime() - began > LONGEST_DOWNLOAD.toNanos()) {
                    throw new Refusal("It is larger than 50 MB, or took over 5 minutes to arrive.");
                }
                out.write(buffer, 0, count);
            }
        }
    }

    private static Optional<String> header(ClassicHttpResponse response, String name) {
        return Optional.ofNullable(response.getFirstHeader(name))
                .map(Header::getValue)
                .map(String::strip);
    }

    private static String withoutQuery(String path) {
        return path.replaceFirst("\\?.*", "");
    }

    private static byte[] decoded(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new Refusal("The picture is damaged.");
        }
    }
}
