package dev.loopdesk.forge;

import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeUnavailable;
import dev.loopdesk.ticket.MailAttachment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tika.Tika;
import org.springframework.core.io.ByteArrayResource;

/** A /reply with the pictures that were pasted into it as files, since its reader may not be able to open the forge. */
record ReplyPictures(String text, List<MailAttachment> files) {

    private static final Tika TIKA = new Tika();
    private static final int MOST = 10;

    /** An img tag has become a bare address by now. A picture that cannot be fetched stays a link. */
    static ReplyPictures in(String text, String site, ForgeLookup forge) {
        String address = Pattern.quote(site) + "/attachments/([\\p{XDigit}-]{1,64})";
        List<MailAttachment> files = new ArrayList<>();
        String rest = Pattern.compile("!\\[[^]\\n]{0,300}]\\(%1$s\\)|(?<![(<])%1$s".formatted(address))
                .matcher(text)
                .replaceAll(found -> {
                    String id = found.group(1) == null ? found.group(2) : found.group(1);
                    Optional<MailAttachment> file =
                            files.size() == MOST ? Optional.empty() : fetch(id, "picture-" + (files.size() + 1), forge);
                    file.ifPresent(files::add);
                    return Matcher.quoteReplacement(file.map(fetched -> "(Attached: " + fetched.name() + ")")
                            .orElse(found.group()));
                });
        return new ReplyPictures(rest, files);
    }

    private static Optional<MailAttachment> fetch(String id, String name, ForgeLookup forge) {
        try {
            return forge.ask(repository -> repository.attachment(id))
                    .flatMap(content -> Optional.of(TIKA.detect(content))
                            .filter(type -> type.matches("image/(png|jpeg|gif|webp)"))
                            .map(type -> new MailAttachment(
                                    name + type.replace("image/", "."), new ByteArrayResource(content))));
        } catch (ForgeRefused e) {
            return Optional.empty();
        } catch (ForgeUnavailable e) {
            // A wait with an end is for our turn. A file that always fails must not hold the reply back for ever.
            if (e.until().isPresent()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
