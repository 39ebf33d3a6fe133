package dev.loopdesk.platform.http;

import dev.loopdesk.platform.Install;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Keeps URLs that admins enter from reaching into the private network, except where the operator allows it. */
@Component
public class AddressGuard {

    @FunctionalInterface
    public interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    /** An {@link UnknownHostException}, because that is all an HTTP client lets its resolver throw. */
    public static class Blocked extends UnknownHostException {
        Blocked(String message) {
            super(message);
        }
    }

    private static final List<Network> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "224.0.0.0/3",
                    "::/96",
                    "64:ff9b:1::/48",
                    "2002::/16",
                    "fc00::/7",
                    "fe80::/9",
                    "ff00::/8")
            .map(Network::parse)
            .toList();
    private static final Network NAT64 = Network.parse("64:ff9b::/96");

    private static final String NOT_A_URL =
            "Enter an address such as https://git.example.com, without a password or a query.";

    private final Resolver resolver;
    private final Set<String> allowedHosts = new HashSet<>();
    private final List<Network> allowedNetworks = new ArrayList<>();

    public AddressGuard(Resolver resolver, Install install) {
        this.resolver = resolver;
        String entries = install.text("ALLOWED_PRIVATE_HOSTS")
                .or(() ->
                        install.text("FORGEJO_URL").map(url -> url.replaceFirst("^\\w+://(\\[[^]]+]|[^:/]+).*", "$1")))
                .orElse("");
        for (String entry : entries.split(",", -1)) {
            String name = bare(entry.strip());
            if (Network.looksLikeOne(name)) {
                allowedNetworks.add(Network.parse(name));
            } else if (!name.isEmpty()) {
                allowedHosts.add(name);
            }
        }
    }

    /** Why the URL may not be called, if it may not. A name that does not resolve yet is checked when it is called. */
    public Optional<String> objectionTo(String typed) {
        try {
            URI url = new URI(typed);
            if (typed.matches("(?i)https?://[^?#@]+") && url.getHost() != null && url.getPort() <= 65_535) {
                return objectionTo(url);
            }
            return Optional.of(NOT_A_URL);
        } catch (URISyntaxException e) {
            return Optional.of(NOT_A_URL);
        }
    }

    /** Like {@link #objectionTo(String)}, for a URL that may have a query, as a webhook's does. */
    public Optional<String> objectionToEndpoint(String typed) {
        return typed.matches("[^\\s\"<>{}|\\\\^`#]*")
                ? objectionTo(typed.replaceFirst("\\?.*", ""))
                : Optional.of(NOT_A_URL);
    }

    private Optional<String> objectionTo(URI url) {
        boolean plain = !"https".equalsIgnoreCase(url.getScheme());
        try {
            addressesOf(url.getHost(), plain);
            return Optional.empty();
        } catch (Blocked e) {
            return Optional.ofNullable(e.getMessage());
        } catch (UnknownHostException e) {
            return plain && !allowedHosts.contains(bare(url.getHost()))
                    ? Optional.of(needsHttps(url.getHost()))
                    : Optional.empty();
        }
    }

    /** The checked addresses. Connecting to exactly these prevents DNS rebinding. */
    public InetAddress[] addressesOf(String host, boolean plainHttp) throws UnknownHostException {
        InetAddress[] addresses = resolver.resolve(host);
        if (allowedHosts.contains(bare(host))) {
            return addresses;
        }
        for (InetAddress address : addresses) {
            if (allowedNetworks.stream().anyMatch(network -> network.contains(address))) {
                continue;
            }
            if (!isPublic(address)) {
                throw new Blocked(
                        "%s is a private address. To use it, add it to ALLOWED_PRIVATE_HOSTS.".formatted(host));
            }
            if (plainHttp) {
                throw new Blocked(needsHttps(host));
            }
        }
        return addresses;
    }

    private static boolean isPublic(InetAddress address) throws UnknownHostException {
        if (NAT64.contains(address)) {
            return isPublic(InetAddress.getByAddress(Arrays.copyOfRange(address.getAddress(), 12, 16)));
        }
        return NOT_PUBLIC.stream().noneMatch(network -> network.contains(address));
    }

    private static String needsHttps(String host) {
        return "Use https. Plain http is allowed only if %s is in ALLOWED_PRIVATE_HOSTS.".formatted(host);
    }

    private static String bare(String host) {
        return host.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
    }
}
