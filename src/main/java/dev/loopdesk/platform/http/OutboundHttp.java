package dev.loopdesk.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.platform.Transactions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.util.TimeValue;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** HTTP clients that connect only where the guard allows, and never redirect or repeat a request by themselves. */
@Component
public class OutboundHttp implements AutoCloseable {

    private static final int LONGEST_ANSWER = 1024 * 1024;

    private final Duration timeout;
    private final FailedCalls failures;
    private final CloseableHttpClient secure;
    private final CloseableHttpClient plain;

    OutboundHttp(AddressGuard guard, FailedCalls failures, @Value("${loopdesk.http-timeout}") Duration timeout) {
        this.timeout = timeout;
        this.failures = failures;
        secure = client(guard, failures, false, timeout);
        plain = client(guard, failures, true, timeout);
    }

    public CloseableHttpClient clientFor(String url) {
        return url.regionMatches(true, 0, "https:", 0, 6) ? secure : plain;
    }

    public HttpAnswer send(HttpUriRequestBase request) throws IOException {
        return send(request, timeout);
    }

    /**
     * Gives up after {@code limit} in all, however slowly the answer trickles in, and reads its first megabyte only.
     */
    public HttpAnswer send(HttpUriRequestBase request, Duration limit) throws IOException {
        return exchange(
                request,
                limit,
                LONGEST_ANSWER,
                (response, body) -> new HttpAnswer(
                        response.getCode(),
                        new String(body, UTF_8),
                        Stream.of(response.getHeaders())
                                .collect(Collectors.toMap(
                                        header -> header.getName().toLowerCase(Locale.ROOT),
                                        Header::getValue,
                                        (first, second) -> first))));
    }

    /** The first bytes of a file. */
    public byte[] download(String url, int most) throws IOException {
        Map.Entry<Integer, byte[]> answer =
                exchange(new HttpGet(url), timeout, most, (response, body) -> Map.entry(response.getCode(), body));
        if (answer.getKey() != 200) {
            throw new IOException(
                    "HTTP " + answer.getKey() + (answer.getKey() / 100 == 3 ? ", and redirects are not followed" : ""));
        }
        return answer.getValue();
    }

    private <T> T exchange(
            HttpUriRequestBase request, Duration limit, int most, BiFunction<ClassicHttpResponse, byte[], T> reader)
            throws IOException {
        var deadline = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, Math.min(limit.toMillis(), timeout.toMillis()), TimeUnit.MILLISECONDS);
        CompletableFuture<Boolean> timedOut = deadline.thenApply(late -> late && request.cancel());
        try {
            return clientFor(request.getScheme() + ":").execute(request, response -> {
                byte[] body = bodyOf(request, response, most);
                if (body.length == most) {
                    // Closing the stream would read the rest.
                    request.cancel();
                    response.setEntity(null);
                }
                return reader.apply(response, body);
            });
        } catch (IOException | IllegalStateException e) {
            throw new IOException(deadline.isDone() || timedOut.isDone() ? "No answer in time" : e.getMessage(), e);
        } finally {
            deadline.complete(false);
        }
    }

    /**
     * Logs redirects and failures while reading the body. {@link FailedCalls} logs earlier failures as an interceptor.
     */
    private byte[] bodyOf(HttpUriRequestBase request, ClassicHttpResponse response, int most) throws IOException {
        String server = new HttpHost(request.getScheme(), request.getAuthority()).toHostString();
        if (response.getCode() / 100 == 3) {
            failures.note(server, "HTTP %d, and redirects are not followed".formatted(response.getCode()));
        }
        try {
            return response.getEntity() == null
                    ? new byte[0]
                    : response.getEntity().getContent().readNBytes(most);
        } catch (IOException e) {
            failures.note(server, FailedCalls.causeOf(e, request.isCancelled()));
            throw e;
        }
    }

    private static CloseableHttpClient client(
            AddressGuard guard, FailedCalls failures, boolean plainHttp, Duration timeout) {
        var connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(new SystemDefaultDnsResolver() {
                    @Override
                    public InetAddress[] resolve(String host) throws UnknownHostException {
                        return guard.addressesOf(host, plainHttp);
                    }
                })
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                        .setSocketTimeout((int) timeout.toMillis(), TimeUnit.MILLISECONDS)
                        .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                        .build())
                .setMaxConnPerRoute(20)
                .setMaxConnTotal(100)
                .build();
        return HttpClients.custom()
                .setConnectionManager(connections)
                .setUserAgent("Loopdesk")
                .addExecInterceptorFirst("failures", failures)
                .addExecInterceptorFirst("transactions", (request, scope, chain) -> {
                    Transactions.expectNone("An HTTP call");
                    return chain.proceed(request, scope);
                })
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .build();
    }

    @Override
    public void close() throws IOException {
        secure.close();
        plain.close();
    }
}
