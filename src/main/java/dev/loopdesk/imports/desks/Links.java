package dev.loopdesk.imports.desks;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the links that another help desk gives. */
final class Links {

    private Links() {}

    static URI resolved(URI from, String location) {
        String folder = location.startsWith("/") ? "" : from.getRawPath().replaceFirst("[^/]*$", "");
        return uriOf(location.matches("(?i)[a-z]+:.*") ? location : originOf(from.toString()) + folder + location);
    }

    /** Desks leave spaces and brackets in their links as they are. */
    static URI uriOf(String url) {
        try {
            var uri = new URI(Pattern.compile("[ \"<>|{}^`\\\\]|%(?!\\p{XDigit}{2})")
                    .matcher(url)
                    .replaceAll(odd -> "%%%02X".formatted((int) odd.group().charAt(0))));
            if (uri.getHost() != null && uri.getUserInfo() == null && url.matches("(?is)https?://.*")) {
                return URI.create(uri.toASCIIString());
            }
        } catch (URISyntaxException unusable) {
            // Refused below.
        }
        throw new DeskApi.Refusal("It has no link that can be followed.");
    }

    static String originOf(String url) {
        return url.replaceFirst("(?s)^(\\w+://[^/?#]*)?.*", "$1")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(https://.*):443$", "$1");
    }
}
