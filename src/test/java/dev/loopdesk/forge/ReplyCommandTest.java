package dev.loopdesk.forge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyCommandTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                " <!-- SECRET -->",
                " <!-- SECRET\n\nand more SECRET -->",
                "\n<!-- SECRET, never closed",
                "\n\n[//]: # (SECRET)",
                "\n\n[SECRET]: <>",
                "\n\n<details><summary>Log</summary>\n\nSECRET <details>more</details> SECRET\n\n</details>",
                " <span hidden>SECRET</span>",
                "<div class=\"email-hidden-reply\" style=\"display:none\">SECRET</div>",
                " <SECRET remark>",
                "<blockquote>SECRET</blockquote>",
                "\n\n> SECRET\nand its lazy SECRET continuation",
                "\n\n> > SECRET\n>\n> ```\n> SECRET\n> ```",
                "\n\n- > SECRET",
                "\n\nOn Mon, Dec 21, 2026 at 9:00 AM Sample Lead ***@***.***>\nwrote:\n\n> SECRET",
                "\n\nAm 21.12.2026 um 09:00 schrieb Sample Lead:\n\nSECRET without marks",
                "\n\nSent from my iPhone\n\n> On 21 Dec 2026, Sample Lead wrote:\n> SECRET",
                "\n\n________________________________\nFrom: Sample Lead ***@***.***>\nSent: Monday\nTo: billing\n\nSECRET",
                "\n\nFrån: Sample Lead ***@***.***>\nSkickat: den 21 december 2026\nTill: billing\nÄmne: Export\n\nSECRET",
                "\n\n------------------ 原始邮件 ------------------\n发件人: Sample Lead\n\nSECRET",
                "\n-- \nSample Engineer, SECRET team"
            })
    void whatIsQuotedOrHiddenIsLeftOut(String rest) {
        assertThat(ReplyCommand.wordsIn("/reply We are on it." + rest)).contains("We are on it.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Put `<!-- this -->` first.", "Run:\n\n```sh\n> npm test\n<b>\n```",
                        "If a < b and b > c, see <https://example.test>.",
                "See [the manual][1].\n\n[1]: https://example.test/manual", "Steps:\nFirst: sign in\nSecond: export",
                        "It is what Sam wrote:\n\nthe cache."
            })
    void whatTheForgeShowsIsKept(String words) {
        assertThat(ReplyCommand.wordsIn("/reply " + words)).contains(words);
    }

    @Test
    void answersBetweenQuotesAndPastedPicturesStay() {
        assertThat(
                        ReplyCommand.wordsIn(
                                "/reply\n> SECRET\n\nYes.<br>Twice.\n\n> SECRET\n\n<img width=\"5\" src=\"https://example.test/a.png\">"))
                .contains("Yes.\nTwice.\n\nhttps://example.test/a.png");
    }

    @Test
    void nothingIsSentIfANotificationIsLeftInIt() {
        assertThat(ReplyCommand.wordsIn("/reply Done\n\nSECRET\n\n—\nReply to this email directly, or unsubscribe."))
                .contains("");
        assertThat(ReplyCommand.wordsIn("> /reply Quoted")).isEmpty();
    }
}
