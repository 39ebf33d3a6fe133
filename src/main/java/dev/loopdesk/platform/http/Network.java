package dev.loopdesk.platform.http;

import dev.loopdesk.platform.CannotStart;
import java.net.InetAddress;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hc.core5.net.InetAddressUtils;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/** One address or a CIDR block of them. */
public record Network(IpAddressMatcher matcher) {

    private static final Pattern LITERAL =
            Pattern.compile("(?i)((\\d{1,3}\\.){3}\\d{1,3}|[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*)(/\\d{1,3})?");

    static boolean looksLikeOne(String text) {
        return LITERAL.matcher(text).matches();
    }

    /** Parses an IP address or a CIDR block, without any DNS lookup. */
    public static Optional<Network> of(String text) {
        String address = text.replaceFirst("/.*", "");
        if (!looksLikeOne(text)
                || !(address.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.?){4}") || InetAddressUtils.isIPv6(address))) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Network(new IpAddressMatcher(text)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static Network parse(String text) {
        return of(text).orElseThrow(() -> new CannotStart(
                "ALLOWED_PRIVATE_HOSTS holds '%s', which is no valid address or block.".formatted(text),
                "List host names, addresses or blocks such as 10.0.0.0/8, separated by commas."));
    }

    /** The text may come from a proxy's header, so it need not be an address at all. */
    public boolean contains(String address) {
        String bare = address.replaceFirst("%.*", "");
        return of(bare).isPresent() && !bare.contains("/") && matcher.matches(bare);
    }

    boolean contains(InetAddress address) {
        return contains(address.getHostAddress());
    }
}
