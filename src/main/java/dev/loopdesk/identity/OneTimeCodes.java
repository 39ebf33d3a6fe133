package dev.loopdesk.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The codes that people type: from their authenticator app, or from their list of recovery codes. */
@Component
class OneTimeCodes {

    private static final int RECOVERY_CODES = 10;

    /** Without the letters and digits that are mistaken for each other. */
    private static final String ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

    private static final RateLimits.Limit GUESSES = new RateLimits.Limit("wrong codes", 10, Duration.ofMinutes(15));

    private final SecureRandom random = new SecureRandom();

    /** The key for hashing recovery codes. A code has only 40 bits, so an unkeyed hash could be brute-forced. */
    private final String hashKey;

    private final SecretBox secrets;
    private final RateLimits limits;
    private final Transactions transactions;
    private final Clock clock;

    OneTimeCodes(SecretBox secrets, RateLimits limits, Transactions transactions, Clock clock) {
        this.secrets = secrets;
        this.limits = limits;
        this.transactions = transactions;
        this.clock = clock;
        this.hashKey = secrets.shared("recovery-code-key", Tokens::random);
    }

    /** Runs a command that checks a code, as one transaction. Unless it succeeds, it counts as a guess. */
    <T> T guessing(String accountId, Supplier<T> command) {
        limits.take(GUESSES, accountId);
        T result = transactions.call(command);
        limits.giveBack(GUESSES, accountId);
        return result;
    }

    /** Expects the account locked, so that two requests cannot both use one code. */
    void spend(Account account, @Nullable String typed) {
        Factors factors = account.factors();
        boolean right = factors.sealedTotp()
                .flatMap(secret -> stepOf(secret, typed))
                .map(factors::spendTotpStep)
                .orElseGet(() -> factors.spendRecoveryCode(hash(account, plain(typed))));
        if (!right) {
            throw wrong();
        }
    }

    Optional<Long> stepOf(String sealedTotp, @Nullable String typed) {
        return new Totp(secrets.open(sealedTotp)).stepOf(plain(typed), clock.instant());
    }

    List<String> renewRecoveryCodes(Account account) {
        List<String> codes = Stream.generate(() -> letters() + "-" + letters())
                .limit(RECOVERY_CODES)
                .toList();
        account.factors()
                .replaceRecoveryCodes(
                        codes.stream().map(code -> hash(account, plain(code))).toList());
        return codes;
    }

    static Refused wrong() {
        return Refused.invalid("code", "This code is wrong or has been used. Wait for the next one.");
    }

    private String letters() {
        return random.ints(4, 0, ALPHABET.length())
                .mapToObj(at -> ALPHABET.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    private String hash(Account account, String code) {
        return Tokens.sign((account.getId() + code).getBytes(UTF_8), hashKey);
    }

    private static String plain(@Nullable String typed) {
        return LocalizedInput.plain(requireNonNullElse(typed, ""))
                .replaceAll("[\\s\\p{Pd}]", "")
                .toUpperCase(Locale.ROOT);
    }
}
