package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.util.Lazy;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

@Component
class Passwords {

    private static final int SHORTEST = 10;
    private static final int LONGEST = 1000;

    private final PasswordEncoder bcrypt;
    private final Lazy<String> decoy;

    Passwords(@Value("${loopdesk.bcrypt-cost:12}") int cost) {
        bcrypt = new BCryptPasswordEncoder(cost);
        decoy = Lazy.of(() -> hash(Tokens.random()));
    }

    static String check(FieldCheck check, String field, @Nullable String typed) {
        String password = requireNonNullElse(typed, "");
        check.that(
                Text.length(password) >= SHORTEST && !password.isBlank(),
                field,
                "Use at least %d characters.".formatted(SHORTEST));
        check.that(Text.length(password) <= LONGEST, field, "Use at most 1,000 characters.");
        return password;
    }

    String hash(String password) {
        return bcrypt.encode(digest(password));
    }

    /** Takes as long without a hash as with one, so the time does not tell whether an account exists. */
    boolean matches(String password, @Nullable String hash) {
        return bcrypt.matches(digest(password), hash == null ? decoy.get() : hash) && hash != null;
    }

    /** Hashes and normalizes first: bcrypt reads only 72 bytes, and keyboards differ in how they compose accents. */
    private static String digest(String password) {
        return Tokens.hash(Normalizer.normalize(password, Normalizer.Form.NFKC));
    }
}
