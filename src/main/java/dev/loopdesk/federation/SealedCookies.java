package dev.loopdesk.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import java.security.ProviderException;
import java.util.Base64;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Encrypts a record for a browser to carry, which can neither read nor change it. */
@Component
class SealedCookies {

    private final ObjectMapper json = new ObjectMapper();

    private final SecretBox secrets;

    SealedCookies(SecretBox secrets) {
        this.secrets = secrets;
    }

    /** It opens only under the same purpose, and in the same organization. */
    String seal(String purpose, Record content) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(secrets.seal(labelOf(purpose) + json.valueToTree(content))
                        .getBytes(UTF_8));
    }

    <T extends Record> Optional<T> open(String purpose, String sealed, Class<T> type) {
        try {
            String text = secrets.open(new String(Base64.getUrlDecoder().decode(sealed), UTF_8));
            return text.startsWith(labelOf(purpose))
                    ? Optional.of(json.readValue(text.substring(labelOf(purpose).length()), type))
                    : Optional.empty();
        } catch (JsonProcessingException
                | IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException
                | NegativeArraySizeException
                | ProviderException e) {
            return Optional.empty();
        }
    }

    private static String labelOf(String purpose) {
        return Organization.currentId() + purpose;
    }
}
