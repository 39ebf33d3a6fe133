package dev.loopdesk.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretLinksTest {

    private static final String ID = "01ARZ3NDEKTSV4RRFFQ69G5FAV";
    private static final String SIGNATURE = Tokens.hash("sample");

    private static final Map<String, UnaryOperator<String>> WRAPPINGS = Map.of(
            "as it is", url -> url,
            "in lines with quote marks", url -> url.replaceAll("(.{37})(?=.)", "$1\n> > "),
            "as undecoded quoted-printable", url -> url.replace("=", "=3D").replaceAll("(.{50})(?=.)", "$1=\n"),
            "as Markdown", url -> url.replaceAll("[_-]", "\\\\$0").replace("&", "&amp;"),
            "with invisible breaks", url -> url.replaceAll("(.{9})(?=.)", "$1\u200B"),
            "by Safe Links", url -> "https://safelinks.example.test/?url=" + encoded(url) + "&data=05%7C02&reserved=0",
            "by two gateways",
                    url -> "https://a.example.test/?q=" + encoded("https://b.example.test/?url=" + encoded(url)),
            "by Proofpoint 2",
                    url -> "https://urldefense.example.test/v2/url?u="
                            + encoded(url)
                                    .replace("-", "%2D")
                                    .replace("_", "%5F")
                                    .replace("%2F", "_")
                                    .replace('%', '-') + "&d=DwMFaQ",
            "by Proofpoint 3", url -> "https://urldefense.example.test/v3/__" + url + "__;!!AbC$",
            "in Base64",
                    url -> "https://gateway.example.test/?u="
                            + Base64.getEncoder().encodeToString(url.getBytes(UTF_8)) + "&i=1");

    private static String encoded(String url) {
        return URLEncoder.encode(url, UTF_8);
    }

    @Test
    void everyKindOfLinkGoesHoweverItIsWrapped() {
        var random = new Random(14);
        for (int round = 0; round < 200; round++) {
            byte[] bytes = new byte[32];
            random.nextBytes(bytes);
            String token = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
            for (String path : List.of(
                    "/t/" + token,
                    "/t/" + token + "?score=5#rating",
                    "/login/link/" + token,
                    "/unsubscribe/" + token + "." + SIGNATURE,
                    "/files/" + ID + "?expires=1800000000&signature=" + SIGNATURE,
                    "/board/sample/posts/" + ID + "/confirm/djE6" + token + "x".repeat(90))) {
                WRAPPINGS.forEach((how, wrap) -> {
                    String text = "Här: " + wrap.apply("https://help.example.test" + path) + ".\nThanks";
                    assertThat(SecretLinks.removeFrom(text))
                            .as("%s: %s", how, text)
                            .startsWith("Här: ")
                            .endsWith(".\nThanks")
                            .contains(SecretLinks.MARK)
                            .doesNotContain(token.substring(0, 8), SIGNATURE.substring(0, 8), "aHR0c");
                });
            }
        }
    }

    @Test
    void noPartOfALinkSurvivesWhatIsPutIntoIt() {
        String first = "http://h/t/JZcCGUffnJmuozYINO2_";
        String rest = "CjxUJECTWEmBtrF_JTzUVHY";
        String json = "{\"u\":1,\"p\":\"{\\\"url\\\":\\\"%s\\\"}\"}".formatted((first + rest).replace("/", "\\\\\\/"));
        String tracked = "https://gateway.example.test/track/click/1/x?p="
                + Base64.getEncoder().encodeToString(json.getBytes(UTF_8));
        for (String link : List.of(
                first + "<" + first + ">\n" + rest,
                first + "\n  LD> " + rest,
                first + "\n> LD> " + rest,
                first + "!\n " + rest,
                (first + rest).replace("/", "&#x2F;"),
                (first + rest).replace("/", "&amp;#47;"),
                tracked,
                tracked.replaceAll("(.{60})(?=.)", "$1\n"))) {
            assertThat(SecretLinks.removeFrom("See " + link + " now."))
                    .as(link)
                    .matches("See \\[private link removed](\\n\\S{1,12})? now\\.");
        }
        assertThat(SecretLinks.removeFrom("<" + first + rest.substring(0, 18) + "\n" + rest.substring(18) + ">"))
                .isEqualTo("<" + SecretLinks.MARK + ">");
        assertThat(List.of(first + rest + ".txt", (first + rest).replaceAll("[:/]", "_") + ".txt"))
                .extracting(SecretLinks::removeFromFileName)
                .containsOnly(SecretLinks.MARK + ".txt");
    }

    @Test
    void theSentenceAroundALinkStays() {
        String link = "https://help.example.test/t/" + "aB".repeat(21) + "A";
        assertThat(SecretLinks.removeFrom("请看%1$s，or [this](%1$s), <%1$s>.".formatted(link)))
                .isEqualTo("请看%1$s，or [this](%1$s), <%1$s>.".formatted(SecretLinks.MARK));
    }

    @Test
    void signedAddressesAndIdsLoseTheirSignature() {
        assertThat(SecretLinks.removeFrom(
                        "To: help+%1$s.0123456789abcdef@example.test, <%1$s.0123456789abcdef@example.test>"
                                .formatted(ID)))
                .isEqualTo("To: help@example.test, <…@example.test>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://forum.example.test/t/the-export-is-empty-after-the-upgrade-to-v10/1234",
                "https://forum.example.test/t/the-export-is-empty-after-the-upgrade-to-10",
                "https://forum.example.test/t/empty-export\nThanks and best wishes from all of us too",
                "https://help.example.test/tickets/HELP-1 and https://news.example.test/unsubscribe/now",
                "100% of C:\\temp\\t\\a = 3D, name+tag@example.test"
            })
    void otherLinksAndTextStay(String text) {
        assertThat(SecretLinks.removeFrom(text)).isEqualTo(text);
    }
}
