package dev.loopdesk.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** A certificate for 127.0.0.1. The tests' clients trust those that were made here, and no other. */
public record LoopbackTls(Path certificate, Path key) {

    private static final Set<X509Certificate> MADE_HERE = ConcurrentHashMap.newKeySet();

    public static final SSLContext CLIENT = client();

    public static LoopbackTls in(Path folder) {
        MADE_HERE.add(new OpenSsl(folder)
                .run("req -x509 -newkey rsa:2048 -nodes -keyout tls.key -out tls.crt -days 2 -subj /CN=127.0.0.1"
                        + " -addext subjectAltName=IP:127.0.0.1")
                .x509("tls.crt"));
        return new LoopbackTls(folder.resolve("tls.crt"), folder.resolve("tls.key"));
    }

    /** The options with which another JVM trusts it. */
    public String javaOptions() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setCertificateEntry("loopback", new OpenSsl(certificate.getParent()).x509("tls.crt"));
        Path file = certificate.resolveSibling("trusted.p12");
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, "sample".toCharArray());
        }
        return "-Djavax.net.ssl.trustStore=%s -Djavax.net.ssl.trustStorePassword=sample".formatted(file);
    }

    private static SSLContext client() {
        var trust = new X509TrustManager() {
            @Override
            public void checkServerTrusted(X509Certificate[] chain, String kind) throws CertificateException {
                if (!MADE_HERE.contains(chain[0])) {
                    throw new CertificateException("No test made this certificate");
                }
            }

            @Override
            public void checkClientTrusted(X509Certificate[] chain, String kind) throws CertificateException {
                throw new CertificateException("This is for clients only");
            }

            @Override
            public X509Certificate[] getAcceptedIssuers() {
                return new X509Certificate[0];
            }
        };
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
